import type { Codec } from '@mxtlab/compressor';
import { type MemoryController, PAGE_BYTES } from '@mxtlab/hw-controller';
import { Halt } from '@mxtlab/vmm';
import { FreePages, POISON } from './free-pages.js';
import { LineSizes } from './line-sizes.js';

const RUN_PAGES = 64;
const PAGE_WORDS = PAGE_BYTES / 4;

export interface PageSource {
  read(page: number, into: Uint8Array): void;
}

/** Finds the lines of the guest's memory that changed, and stores them through the controller. */
export class Watcher {
  readonly freePages: FreePages;
  private readonly sizes: LineSizes;
  /** Two words for each line: its digest when it was last seen. */
  private readonly seen: Int32Array;
  private readonly zeros: readonly [number, number];
  private readonly words = new Int32Array(RUN_PAGES * PAGE_WORDS);
  private readonly bytes = new Uint8Array(this.words.buffer);
  private readonly lineWords: number;

  /** Once it is made, the controller throws `Halt` when its sectors run out. */
  constructor(
    private readonly controller: MemoryController,
    codec: Codec,
    private readonly source: PageSource,
    private readonly pages: number,
  ) {
    this.freePages = new FreePages(controller, pages);
    this.sizes = new LineSizes(codec);
    this.seen = new Int32Array(2 * pages * controller.linesPerPage);
    this.lineWords = PAGE_WORDS / controller.linesPerPage;
    this.sizes.digest(this.words, 0, this.lineWords);
    this.zeros = [this.sizes.low, this.sizes.high];
    controller.onExhausted = () => {
      throw new Halt('exhausted');
    };
  }

  /** Takes in all of memory, as if it had been written back long ago. Gives the pages marked free. */
  install(): number {
    let marked = 0;
    const all = Uint32Array.from({ length: this.pages }, (_, page) => page);
    this.eachPage(all, (page, start) => {
      if (!this.isPoisoned(start)) return this.storeChanges(page, start, true);
      this.freePages.addUnused(page);
      marked++;
    });
    return marked;
  }

  /**
   * Takes in the pages that were written, which are in order, and those that the disk read. Throws
   * `Halt` if sectors run out. A page that was read and then freed leaves room in the L3 for the next.
   */
  look(written: Uint32Array, read: Iterable<number> = []): void {
    const unloaded = new Set(read);
    this.eachPage(written, (page, start) => {
      if (unloaded.delete(page)) this.load(page);
      if (this.isPoisoned(start)) return this.freePages.release(page);
      if (this.freePages.take(page)) this.seeZeros(page);
      this.storeChanges(page, start, false);
    });
    for (const page of unloaded) this.load(page);
  }

  private load(page: number): void {
    const { linesPerPage } = this.controller;
    for (let index = 0; index < linesPerPage; index++)
      this.controller.load(page * linesPerPage + index);
  }

  /** Reads neighbours together. `start` is where the page is in `words`. */
  private eachPage(pages: Uint32Array, visit: (page: number, start: number) => void): void {
    for (let at = 0; at < pages.length;) {
      const first = pages[at]!;
      let count = 1;
      while (count < RUN_PAGES && pages[at + count] === first + count) count++;
      this.source.read(first, this.bytes.subarray(0, count * PAGE_BYTES));
      for (let index = 0; index < count; index++) visit(first + index, index * PAGE_WORDS);
      at += count;
    }
  }

  private isPoisoned(start: number): boolean {
    const { words } = this;
    for (let at = start; at < start + PAGE_WORDS; at++) if (words[at] !== POISON) return false;
    return true;
  }

  private seeZeros(page: number): void {
    const { linesPerPage } = this.controller;
    for (let line = page * linesPerPage; line < (page + 1) * linesPerPage; line++) {
      this.seen[2 * line] = this.zeros[0];
      this.seen[2 * line + 1] = this.zeros[1];
    }
  }

  private storeChanges(page: number, start: number, installs: boolean): void {
    const { controller, sizes, seen, lineWords } = this;
    for (let index = 0; index < controller.linesPerPage; index++) {
      const line = page * controller.linesPerPage + index;
      const from = start + index * lineWords;
      sizes.digest(this.words, from, from + lineWords);
      if (!installs && seen[2 * line] === sizes.low && seen[2 * line + 1] === sizes.high) continue;
      seen[2 * line] = sizes.low;
      seen[2 * line + 1] = sizes.high;
      const size = sizes.sizeOf(this.bytes, 4 * from, 4 * (from + lineWords));
      controller.slotSizes[installs ? controller.stagingSlot : controller.overwrite(line)] = size;
      if (installs) controller.install(line);
    }
  }
}
