import { entryBytes, type Geometry } from '@mxtlab/compressor';
import type { Sector } from './sector-pool.js';
import { SparseRecords } from './sparse-records.js';

const SECTOR_COUNT = 0b0001_1111;
const TAIL_AT_END = 0b0010_0000;

/**
 * The compression translation table. An entry is a control byte, then either 30-bit sector
 * pointers or the line's whole code: 8 + 4 x 30 bits make the paper's 16 bytes.
 */
export class TranslationTable {
  private readonly entries: SparseRecords;

  constructor(geometry: Geometry) {
    this.entries = new SparseRecords(entryBytes(geometry));
  }

  sectorCount(line: number): number {
    return this.entries.readByte(line) & SECTOR_COUNT;
  }

  /** Of two lines that share a sector, one lies at its start and the other at its end. */
  hasTailAtEnd(line: number): boolean {
    return (this.entries.readByte(line) & TAIL_AT_END) !== 0;
  }

  setControl(line: number, sectorCount: number, tailAtEnd: boolean): void {
    this.entries.writeByte(line, sectorCount | (tailAtEnd ? TAIL_AT_END : 0));
  }

  pointer(line: number, index: number): Sector {
    return this.entries.readField(line, 8 + 30 * index) as Sector;
  }

  setPointer(line: number, index: number, sector: Sector): void {
    this.entries.writeField(line, 8 + 30 * index, sector);
  }

  readInline(line: number, length: number, code: DataView): void {
    this.entries.readBytes(line, 1, length, code, 0);
  }

  writeInline(line: number, length: number, code: DataView): void {
    this.entries.writeBytes(line, 1, length, code, 0);
  }
}
