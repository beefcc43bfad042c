import { closeSync, openSync, readSync, writeSync } from 'node:fs';
import { endianness } from 'node:os';
import { errorCode, Refusal } from '../file-error.js';
import type { PageLocator } from './page-locator.js';
import { ENTRY_BYTES, Pagemap } from './pagemap.js';
import { readMappings } from './mappings.js';
import { isDenied, isGone } from './access-errors.js';

/** The bitmap is read and written in whole words of 64 bits. */
const CHUNK_FRAMES = 4096;
const CHUNK_BYTES = CHUNK_FRAMES / 8;
const BYTE_ORDER = endianness() === 'LE' ? 0 : ENTRY_BYTES - 1;

type Bitmap = Map<number, Uint8Array>;

const byteOf = (frame: number): number => ((frame % CHUNK_FRAMES) >> 3) ^ BYTE_ORDER;
const bitOf = (frame: number): number => 1 << (frame % 8);

/** Linux shows frame numbers only to CAP_SYS_ADMIN, which root in a container may lack. */
function seesFrames(proc: string): boolean {
  const { mappings, hostPageBytes } = readMappings(`${proc}/self`);
  const file = openSync(`${proc}/self/pagemap`, 'r');
  try {
    const pagemap = new Pagemap(file, hostPageBytes);
    return mappings.some(
      ({ start, end }) =>
        pagemap.load(start, end) > start && pagemap.isPresent(start) && pagemap.frameOf(start) > 0,
    );
  } finally {
    closeSync(file);
  }
}

/** Linux's idle-page tracking: a bit for each frame, which a touch clears. */
export class IdlePages implements PageLocator {
  private asked: Bitmap = new Map();
  private marked: Bitmap = new Map();
  private touched: Bitmap = new Map();

  private constructor(private readonly file: number) {}

  static open(proc: string, sys: string): IdlePages {
    const path = `${sys}/kernel/mm/page_idle/bitmap`;
    try {
      const file = openSync(path, 'r+');
      if (seesFrames(proc)) return new IdlePages(file);
      closeSync(file);
    } catch (error) {
      if (isGone(error)) throw new Refusal(`this kernel has no idle-page tracking (${path})`);
      if (!isDenied(error) && errorCode(error) !== 'EROFS') throw error;
    }
    throw new Refusal('idle-page tracking needs root, with CAP_SYS_ADMIN and a writable /sys');
  }

  begin(): void {
    [this.marked, this.asked] = [this.asked, new Map()];
    for (const [chunk, bits] of this.marked) {
      writeSync(this.file, bits, 0, CHUNK_BYTES, chunk * CHUNK_BYTES);
    }
  }

  end(): void {
    this.touched = new Map();
    for (const [chunk, marked] of this.marked) {
      const idle = new Uint8Array(CHUNK_BYTES);
      readSync(this.file, idle, 0, CHUNK_BYTES, chunk * CHUNK_BYTES);
      this.touched.set(
        chunk,
        marked.map((bits, at) => bits & ~idle[at]!),
      );
    }
  }

  wasTouched(_pid: number, _address: number, frame: number): boolean {
    const chunk = Math.floor(frame / CHUNK_FRAMES);
    if (!this.asked.has(chunk)) this.asked.set(chunk, new Uint8Array(CHUNK_BYTES));
    this.asked.get(chunk)![byteOf(frame)]! |= bitOf(frame);
    return ((this.touched.get(chunk)?.[byteOf(frame)] ?? 0) & bitOf(frame)) !== 0;
  }

  close(): void {
    closeSync(this.file);
  }
}
