import { compressedBytes, mxt, paperGeometry, sectorsFor } from '@mxtlab/compressor';
import { PAGE_BYTES } from '../../step.js';
import { Refusal } from '../file-error.js';
import type { ByteReader } from '../input/byte-reader.js';
import { textIn } from '../input/text-lines.js';
import { binaryTraceIn, HEAD_BYTES, isTextTrace } from '../trace/recognise.js';
import type { Memory, MemoryPiece } from './memory.js';
import { isZeroPage } from './zero-page.js';

/** Random bytes store at 1. */
const BARELY = 1.1;
/** After so many pages, the probe looks at ever fewer. */
const DENSE_PAGES = 128;

/** What xxd, hexdump -C, od and gdb's `x` print, and base64. */
const HEX_DUMP = /^((0x)?[\da-f]{6,16}:?([ \t]+(0x)?([\da-f]{2}){1,8}){4,}.*\r?\n){2}/i;
const BASE64 = /^([A-Za-z\d+/]{60,}\r?\n){4}/;

const INCOMPRESSIBLE =
  'It barely compresses, so it may be compressed or encrypted in a way that is not recognised, ' +
  'and not memory as a machine holds it.';

/** Estimates from a thinning sample whether pages with data compress under the paper's codec. */
class Probe {
  private pages = 0;
  private due = 0;
  private lineBytes = 0;
  private storedBytes = 0;

  get barelyCompresses(): boolean {
    return this.lineBytes < BARELY * this.storedBytes;
  }

  see(piece: Uint8Array): void {
    const { lineBytes, sectorBytes } = paperGeometry;
    const first = this.pages;
    this.pages += Math.ceil(piece.length / PAGE_BYTES);
    while (this.due < this.pages) {
      const page = piece.subarray((this.due - first) * PAGE_BYTES).subarray(0, PAGE_BYTES);
      const stride = 1 + Math.floor(this.due / DENSE_PAGES);
      this.due += stride;
      if (isZeroPage(page)) continue;
      for (let end = lineBytes; end <= page.length; end += lineBytes) {
        const size = compressedBytes(mxt, page.subarray(end - lineBytes, end));
        this.lineBytes += stride * lineBytes;
        this.storedBytes += stride * sectorsFor(size, paperGeometry) * sectorBytes;
      }
    }
  }
}

/** Refuses what is plainly not memory, and gives a warning for what only looks like something else. */
export async function checkRaw(reader: ByteReader, otherwise: string): Promise<string[]> {
  const head = await reader.peek(HEAD_BYTES);
  const text = textIn(head);
  if (text === undefined) {
    const trace = binaryTraceIn(head);
    return trace ? [`It starts like a trace (${trace}), which would be run as trace:PATH.`] : [];
  }
  const refusal = (cause: string) => new Refusal(`this is ${cause}${otherwise}`);
  if (HEX_DUMP.test(text)) throw refusal('a hex dump; turn it into bytes with xxd -r');
  if (isTextTrace(text)) throw refusal('a text trace, not an image; run it as trace:PATH');
  if (BASE64.test(text)) {
    throw refusal('base64 or hexadecimal text; decode it with base64 -d or xxd -r -p');
  }
  return text.includes('\n') ? ['It starts as plain text, so it may not be memory.'] : [];
}

export function rawMemory(reader: ByteReader, warnings: string[] = []): Memory {
  async function* pieces(): AsyncGenerator<MemoryPiece> {
    const [region, probe] = [{ address: 0n }, new Probe()];
    for await (const bytes of reader.rest(PAGE_BYTES)) {
      probe.see(bytes);
      yield { region, bytes };
    }
    if (probe.barelyCompresses) warnings.push(INCOMPRESSIBLE);
  }
  return { format: 'raw', pieces: pieces(), warnings };
}
