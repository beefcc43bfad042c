import { readSync } from 'node:fs';
import { endianness } from 'node:os';

export const ENTRY_BYTES = 8;
const WINDOW_PAGES = 2 ** 14;
const [LOW, HIGH] = endianness() === 'LE' ? [0, 1] : [1, 0];

/** In an entry's high word: bits 63, 61, 56 and 32 to 54. */
const [PRESENT, OF_OBJECT, EXCLUSIVE, FRAME] = [1 << 31, 1 << 29, 1 << 24, (1 << 23) - 1];

/** A window on an open `/proc/PID/pagemap`. */
export class Pagemap {
  private readonly words = new Uint32Array(2 * WINDOW_PAGES);
  private start = 0;
  private loaded = Buffer.alloc(0);

  constructor(
    private readonly file: number,
    readonly pageBytes: number,
  ) {}

  /** Moves the window to `start`, and gives the address at which it ends. */
  load(start: number, end: number): number {
    const { file, words, pageBytes } = this;
    const wanted = Math.min(WINDOW_PAGES, (end - start) / pageBytes) * ENTRY_BYTES;
    const read = readSync(file, words, 0, wanted, (start / pageBytes) * ENTRY_BYTES);
    this.start = start;
    this.loaded = Buffer.from(words.buffer, 0, read);
    return start + (read / ENTRY_BYTES) * pageBytes;
  }

  /** No page of the window is present: the first is not, and each entry is like the next. */
  get isEmpty(): boolean {
    const { loaded } = this;
    if (this.isPresent(this.start)) return false;
    return loaded.subarray(ENTRY_BYTES).equals(loaded.subarray(0, -ENTRY_BYTES));
  }

  isPresent(address: number): boolean {
    return (this.word(address, HIGH) & PRESENT) !== 0;
  }

  /** It belongs to a file or to shared memory, and is no private copy. */
  isOfObject(address: number): boolean {
    return (this.word(address, HIGH) & OF_OBJECT) !== 0;
  }

  /** It is mapped nowhere else. */
  isExclusive(address: number): boolean {
    return (this.word(address, HIGH) & EXCLUSIVE) !== 0;
  }

  /** 0 without CAP_SYS_ADMIN. */
  frameOf(address: number): number {
    return (this.word(address, HIGH) & FRAME) * 2 ** 32 + this.word(address, LOW);
  }

  private word(address: number, half: number): number {
    return this.words[2 * Math.floor((address - this.start) / this.pageBytes) + half]!;
  }
}
