import { SparseRecords } from './sparse-records.js';

/** A sector's number in physical memory. Lines, in real memory, are plain numbers. */
export type Sector = number & { readonly physical: unique symbol };

/** Physical memory's sectors. The free list is threaded through the free sectors themselves. */
export class SectorPool {
  private readonly sectors: SparseRecords;
  private neverUsed = 0;
  private listed = 0;
  private head = 0;

  constructor(sectorBytes: number) {
    this.sectors = new SparseRecords(sectorBytes);
  }

  get usedSectors(): number {
    return this.neverUsed - this.listed;
  }

  /** The ledger has already made sure that one is free. */
  take(): Sector {
    if (this.listed === 0) return this.neverUsed++ as Sector;
    const sector = this.head as Sector;
    this.head = this.sectors.readField(sector, 0);
    this.listed--;
    return sector;
  }

  release(sector: Sector): void {
    this.sectors.writeField(sector, 0, this.head);
    this.head = sector;
    this.listed++;
  }

  /** Copies `length` bytes, from byte `from` of the sector, to byte `at` of `buffer`. */
  read(sector: Sector, from: number, length: number, buffer: DataView, at: number): void {
    this.sectors.readBytes(sector, from, length, buffer, at);
  }

  write(sector: Sector, from: number, length: number, buffer: DataView, at: number): void {
    this.sectors.writeBytes(sector, from, length, buffer, at);
  }
}
