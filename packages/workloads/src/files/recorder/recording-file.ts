import type { Codec, Geometry } from '@mxtlab/compressor';
import * as E from 'fp-ts/lib/Either.js';
import { closeSync, openSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Refusal } from '../file-error.js';
import { hasMagic } from '../input/byte-reader.js';
import { withInput } from '../input/open-input.js';
import {
  FORMAT,
  FORMAT_VERSION,
  type Header,
  MAX_RECORDING_BYTES,
  MAX_SAMPLE_BYTES,
  RECORDING_MAGIC,
  type Sample,
} from '../recording/format.js';
import { pageCodec } from './backlog.js';

/** Room for the header and the end mark. */
const SPARE_BYTES = 2 ** 16;

const holdsRecording = async (path: string): Promise<boolean> =>
  E.exists(Boolean)(
    await withInput(path, async ({ reader }) => hasMagic(await reader.peek(64), RECORDING_MAGIC))(),
  );

/** The part of a header that says how sizes were measured. */
export const sizesHeader = (codec: Codec, { lineBytes, sectorBytes }: Geometry) => ({
  ...{ codec: codec.name, lineBytes, sectorBytes },
  pageCodec: pageCodec.name,
});

/** Each line is a gzip member of its own, so the file can be read whenever the recorder stops. */
export class RecordingFile {
  samples = 0;
  private seconds = 0;
  private file?: number;
  private textBytes = SPARE_BYTES;

  private constructor(
    private readonly path: string,
    private readonly isNew: boolean,
  ) {}

  /** Makes sure that `path` can be written. An earlier recording stays until the first sample. */
  static async reserve(path: string): Promise<RecordingFile> {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats && !stats.isFile())
      throw new Refusal('this is not a file; name one for the recording');
    if (stats?.size && !(await holdsRecording(path))) {
      throw new Refusal(
        'a file that is not a whole recording is already there; choose another name',
      );
    }
    closeSync(openSync(path, 'a'));
    return new RecordingFile(path, !stats);
  }

  /** Writes the samples from the first that holds any memory, and closes the file. */
  async fill(
    header: Header,
    samples: AsyncIterable<Sample> | Iterable<Sample>,
    warn: (message: string) => void,
  ): Promise<void> {
    try {
      for await (const sample of samples) {
        if (this.samples === 0 && sample.written.length === 0) continue;
        if (this.add(header, sample)) continue;
        return warn('the recording has reached its limit of size, and ends here');
      }
      if (this.samples === 0) throw new Refusal('it ended before any of its memory could be read');
    } finally {
      this.close();
    }
  }

  close(): void {
    if (this.file === undefined) return this.isNew ? rmSync(this.path, { force: true }) : undefined;
    this.write(JSON.stringify({ endSeconds: this.seconds, samples: this.samples }));
    closeSync(this.file);
  }

  /** Returns false, and adds nothing, if the recording would be too large to open. */
  private add(header: Header, sample: Sample): boolean {
    const line = JSON.stringify(sample);
    this.textBytes += line.length + 1;
    if (line.length > MAX_SAMPLE_BYTES || this.textBytes > MAX_RECORDING_BYTES) return false;
    if (this.samples++ === 0) {
      this.file = openSync(this.path, 'w');
      this.write(JSON.stringify({ format: FORMAT, formatVersion: FORMAT_VERSION, ...header }));
    }
    this.write(line);
    this.seconds = sample.seconds;
    return true;
  }

  private write(line: string): void {
    writeFileSync(this.file!, gzipSync(`${line}\n`));
  }
}
