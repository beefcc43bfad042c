import * as E from 'fp-ts/lib/Either.js';
import type * as TE from 'fp-ts/lib/TaskEither.js';
import type * as t from 'io-ts';
import { type FileError, quoted, Refusal } from '../file-error.js';
import { type Origin, withInput } from '../input/open-input.js';
import { asUtf8, forEachLine } from '../input/text-lines.js';
import { applyChecked, applyChecked3 } from './apply-checked.js';
import {
  Closing,
  End,
  FORMAT,
  FORMAT_VERSION,
  type Header,
  Header1,
  Header2,
  Header3,
  MAX_RECORDING_BYTES,
  MAX_SAMPLE_BYTES,
  type Sample,
  Sample1,
  Sample2,
  Sample3,
} from './format.js';
import { ResidentSet } from './resident-set.js';

interface Versioned extends Header {
  readonly formatVersion: number;
}

export interface Recording extends Versioned {
  readonly samples: readonly Sample[];
  /** Absent if the recorder was killed. */
  readonly endSeconds?: number;
  readonly peakPages: number;
  /** One more than the highest page. */
  readonly extent: number;
  /** The first sample with `peakPages` resident. */
  readonly peakSample: number;
  /** As in the paper's Figure 5, with each sample weighted by the time since the one before. */
  readonly meanRatio: number;
}

const NOT_A_RECORDING = 'this is not a recording; make one with mxtlab record';

function parse(text: string, complaint: string): Record<string, unknown> {
  const value: unknown = E.toUnion(E.tryCatch(() => JSON.parse(text), String));
  if (typeof value !== 'object' || value === null) throw new Refusal(complaint);
  return value as Record<string, unknown>;
}

function decode<A>(type: t.Decoder<unknown, A>, value: unknown): A {
  const decoded = type.decode(value);
  if (E.isRight(decoded)) return decoded.right;
  const context = decoded.left[0]!.context.slice(1);
  const path = context.map(({ key }) => key).join('.');
  throw new Refusal(`${path} should be ${context.at(-1)?.type.name}`);
}

function decodeHeader(text: string): Versioned {
  const { format, formatVersion, ...rest } = parse(text, NOT_A_RECORDING);
  if (format !== FORMAT) throw new Refusal(NOT_A_RECORDING);
  const { method, flushesTlb, pageCodec, ranByTheClock, ...first } = rest;
  const more = { method, flushesTlb, pageCodec };
  if (formatVersion === 1) return { ...decode(Header1, first), formatVersion };
  if (formatVersion === 2)
    return { ...decode(Header1, first), ...decode(Header2, more), formatVersion };
  if (formatVersion === 3) {
    const third = decode(Header3, { ...more, ranByTheClock });
    return { ...decode(Header1, first), ...third, formatVersion };
  }
  throw new Refusal(
    typeof formatVersion === 'number' && formatVersion > FORMAT_VERSION
      ? `its format version is ${formatVersion}, and this mxtlab reads up to ${FORMAT_VERSION}; upgrade it`
      : 'formatVersion should be 1, 2 or 3',
  );
}

/** Takes the lines that follow the header, and checks each against those before. */
class Samples {
  private readonly samples: Sample[] = [];
  private readonly ratios = { sum: 0, weight: 0 };
  private readonly resident: ResidentSet;
  private peak = { peakPages: 0, peakSample: 0 };
  private endSeconds?: number;

  constructor(private readonly header: Versioned) {
    this.resident = new ResidentSet(header);
  }

  add(text: string): void {
    if (this.endSeconds !== undefined) throw new Refusal('the recording has ended before this');
    const value = parse(text, `expected a sample in JSON, and found ${quoted(text)}`);
    const entry = 'endSeconds' in value ? decode(End, value) : decode(Sample1, value);
    const seconds = 'endSeconds' in entry ? entry.endSeconds : entry.seconds;
    if (seconds < (this.samples.at(-1)?.seconds ?? 0)) throw new Refusal('time runs backwards');
    if (!('endSeconds' in entry)) this.addSample(entry);
    else if (entry.samples === this.samples.length) this.endSeconds = seconds;
    else throw new Refusal(`expected ${entry.samples} samples, and found ${this.samples.length}`);
  }

  finish(): Recording {
    const { header, samples, ratios, endSeconds } = this;
    if (ratios.weight === 0) throw new Refusal('this recording holds no sample of any memory');
    const meanRatio = ratios.sum / ratios.weight;
    return {
      ...header,
      samples,
      endSeconds,
      ...this.peak,
      extent: this.resident.extent,
      meanRatio,
    };
  }

  private addSample(sample: Sample): void {
    const { formatVersion } = this.header;
    if (formatVersion === 1) this.resident.apply(sample);
    else {
      const second = { ...sample, ...decode(Sample2, sample), ...decode(Closing, sample) };
      if (formatVersion === 2) applyChecked(second, this.resident);
      else applyChecked3({ ...second, ...decode(Sample3, sample) }, this.resident);
    }
    const { pages, ratio } = this.resident;
    if (pages > 0) {
      const weight = Math.max(1e-3, sample.seconds - (this.samples.at(-1)?.seconds ?? 0));
      this.ratios.sum += weight * ratio;
      this.ratios.weight += weight;
    }
    if (pages > this.peak.peakPages) {
      this.peak = { peakPages: pages, peakSample: this.samples.length };
    }
    this.samples.push(sample);
  }
}

export const readRecording = (origin: Origin): TE.TaskEither<FileError, Recording> =>
  withInput(origin, async ({ reader }) => {
    const text = await asUtf8(reader);
    const decoder = new TextDecoder();
    if (!/^\s*\{/.test(decoder.decode(await text.peek(256)))) throw new Refusal(NOT_A_RECORDING);
    let samples: Samples | undefined;
    await forEachLine(text, MAX_SAMPLE_BYTES, (bytes, start, end) => {
      if (text.position > MAX_RECORDING_BYTES) throw new Refusal('it unpacks to over 1 GiB');
      const line = decoder.decode(bytes.subarray(start, end)).trim();
      if (line === '') return;
      if (samples) samples.add(line);
      else samples = new Samples(decodeHeader(line));
    });
    return samples!.finish();
  });
