import {
  Burst,
  BURST_LOAD,
  type BurstPort,
  type MemoryController,
  PAGE_BYTES,
} from '@mxtlab/hw-controller';

/** Many pages share a buffer, as each buffer is slow to make and to collect. */
const SLAB_PAGES = 256;

/** Pages as the disk holds them. Transfers go through the L3, so they can force write-backs. */
export class SavedPages {
  private sizes = new Uint16Array(0);
  private readonly bytes = new Map<number, Uint8Array>();
  /** Room for pages: what forgotten ones left, and the rest of the latest slab. */
  private readonly spare: Uint8Array[] = [];
  private readonly burst: Burst;
  /** A page on its way in, with a view of each line. Copying it here costs less than new views. */
  private readonly passing = new Uint8Array(PAGE_BYTES);
  private readonly passingLines: readonly Uint8Array[];

  constructor(private readonly controller: MemoryController) {
    const { linesPerPage, layout } = controller;
    this.burst = new Burst(linesPerPage, true);
    this.passingLines = Array.from({ length: linesPerPage }, (_, index) =>
      this.passing.subarray(index * layout.lineBytes, (index + 1) * layout.lineBytes),
    );
  }

  save(place: number, frame: number): void {
    const { controller } = this;
    const { linesPerPage, carriesBytes } = controller;
    if (carriesBytes) return this.saveBytes(place, frame);
    if ((place + 1) * linesPerPage > this.sizes.length) {
      const { sizes } = this;
      (this.sizes = new Uint16Array(2 * (place + 1) * linesPerPage)).set(sizes);
    }
    const { port } = controller;
    if (port !== undefined && port.room() >= linesPerPage)
      return this.saveAtOnce(port, place, frame);
    for (let index = 0; index < linesPerPage; index++) {
      const slot = controller.load(frame * linesPerPage + index);
      this.sizes[place * linesPerPage + index] = controller.slotSizes[slot]!;
    }
  }

  restore(place: number, frame: number): void {
    const { controller } = this;
    const { linesPerPage, carriesBytes } = controller;
    const { port } = controller;
    if (port !== undefined && port.room() >= linesPerPage)
      return this.restoreAtOnce(port, place, frame);
    if (carriesBytes) this.passing.set(this.bytes.get(place)!);
    for (let index = 0; index < linesPerPage; index++) {
      const slot = controller.overwrite(frame * linesPerPage + index);
      if (carriesBytes) controller.bytesAt(slot).set(this.passingLines[index]!);
      else controller.slotSizes[slot] = this.sizes[place * linesPerPage + index]!;
    }
  }

  forget(place: number): void {
    const page = this.bytes.size > 0 && this.bytes.get(place);
    if (!page) return;
    this.spare.push(page);
    this.bytes.delete(place);
  }

  private saveAtOnce(port: BurstPort, place: number, frame: number): void {
    const { burst, sizes } = this;
    const { capacity } = burst;
    for (let index = 0; index < capacity; index++) {
      burst.lines[index] = frame * capacity + index;
      burst.sizes[index] = BURST_LOAD;
    }
    port.serve(burst, capacity, false);
    for (let index = 0; index < capacity; index++)
      sizes[place * capacity + index] = burst.sizes[index]!;
  }

  private restoreAtOnce(port: BurstPort, place: number, frame: number): void {
    const { burst, sizes } = this;
    const { capacity } = burst;
    for (let index = 0; index < capacity; index++) {
      burst.lines[index] = frame * capacity + index;
      burst.sizes[index] = sizes[place * capacity + index]!;
    }
    port.serve(burst, capacity, false);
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
}
