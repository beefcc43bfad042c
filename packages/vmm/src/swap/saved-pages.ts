import { type MemoryController, PAGE_BYTES } from '@mxtlab/hw-controller';

/** Many pages share a buffer, as each buffer is slow to make and to collect. */
const SLAB_PAGES = 256;

/** Pages as the disk holds them. Transfers go through the L3, so they can force write-backs. */
export class SavedPages {
  private sizes = new Uint16Array(0);
  private readonly bytes = new Map<number, Uint8Array>();
  /** Room for pages: what forgotten ones left, and the rest of the latest slab. */
  private readonly spare: Uint8Array[] = [];

  constructor(private readonly controller: MemoryController) {}

  save(place: number, frame: number): void {
    const { controller } = this;
    const { linesPerPage, carriesBytes } = controller;
    if (carriesBytes) return this.saveBytes(place, frame);
    if ((place + 1) * linesPerPage > this.sizes.length) {
      const { sizes } = this;
      (this.sizes = new Uint16Array(2 * (place + 1) * linesPerPage)).set(sizes);
    }
    for (let index = 0; index < linesPerPage; index++) {
      const slot = controller.load(frame * linesPerPage + index);
      this.sizes[place * linesPerPage + index] = controller.slotSizes[slot]!;
    }
  }

  restore(place: number, frame: number): void {
    const { controller } = this;
    const { linesPerPage, carriesBytes } = controller;
    for (let index = 0; index < linesPerPage; index++) {
      const slot = controller.overwrite(frame * linesPerPage + index);
      if (carriesBytes) controller.bytesAt(slot).set(this.lineOf(place, index));
      else controller.slotSizes[slot] = this.sizes[place * linesPerPage + index]!;
    }
  }

  forget(place: number): void {
    const page = this.bytes.size > 0 && this.bytes.get(place);
    if (!page) return;
    this.spare.push(page);
    this.bytes.delete(place);
  }

  private saveBytes(place: number, frame: number): void {
    const { controller } = this;
    const { linesPerPage, layout } = controller;
    const page = this.bytes.get(place) ?? this.newPage();
    this.bytes.set(place, page);
    for (let index = 0; index < linesPerPage; index++) {
      const slot = controller.load(frame * linesPerPage + index);
      page.set(controller.bytesAt(slot), index * layout.lineBytes);
    }
  }

  private newPage(): Uint8Array {
    const { spare } = this;
    if (spare.length === 0) {
      const slab = new ArrayBuffer(Math.min(SLAB_PAGES, this.bytes.size + 1) * PAGE_BYTES);
      for (let at = 0; at < slab.byteLength; at += PAGE_BYTES) {
        spare.push(new Uint8Array(slab, at, PAGE_BYTES));
      }
    }
    return spare.pop()!;
  }

  private lineOf(place: number, index: number): Uint8Array {
    const { lineBytes } = this.controller.layout;
    return this.bytes.get(place)!.subarray(index * lineBytes, (index + 1) * lineBytes);
  }
}
