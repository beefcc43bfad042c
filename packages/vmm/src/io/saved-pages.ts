import { type MemoryController, PAGE_BYTES } from '@mxtlab/hw-controller';

/** Pages as the disk holds them. Transfers go through the L3, so they can force write-backs. */
export class SavedPages {
  private sizes = new Uint16Array(0);
  private readonly bytes = new Map<number, Uint8Array>();

  constructor(private readonly controller: MemoryController) {}

  save(place: number, frame: number): void {
    const { controller } = this;
    const { linesPerPage, carriesBytes } = controller;
    if (carriesBytes && !this.bytes.has(place)) this.bytes.set(place, new Uint8Array(PAGE_BYTES));
    if ((place + 1) * linesPerPage > this.sizes.length) {
      const { sizes } = this;
      (this.sizes = new Uint16Array(2 * (place + 1) * linesPerPage)).set(sizes);
    }
    for (let index = 0; index < linesPerPage; index++) {
      const slot = controller.load(frame * linesPerPage + index);
      if (carriesBytes) this.lineOf(place, index).set(controller.bytesAt(slot));
      else this.sizes[place * linesPerPage + index] = controller.slotSizes[slot]!;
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
    if (this.bytes.size > 0) this.bytes.delete(place);
  }

  private lineOf(place: number, index: number): Uint8Array {
    const { lineBytes } = this.controller.layout;
    return this.bytes.get(place)!.subarray(index * lineBytes, (index + 1) * lineBytes);
  }
}
