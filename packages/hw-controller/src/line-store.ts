import { type Codec, isZeroLine } from '@mxtlab/compressor';
import type { Layout } from './layout.js';
import { NO_PARTNER, type SectorLedger } from './sector-ledger.js';
import { SectorPool } from './sector-pool.js';
import { TranslationTable } from './translation-table.js';

const NO_BYTES = new Uint8Array(0);

/** The real bytes of compressed memory, kept in the sectors that the ledger has booked. */
export class LineStore {
  readonly sectors: SectorPool;
  private readonly table: TranslationTable;
  /** A line's stored bytes in one piece, on their way to or from its sectors. */
  private readonly gathered: Uint8Array;
  private readonly gatheredView: DataView;
  /** Views of its start, by their length. Making one takes longer than copying a line. */
  private readonly starts: (Uint8Array | undefined)[];

  constructor(
    private readonly layout: Layout,
    private readonly codec: Codec,
    private readonly ledger: SectorLedger,
  ) {
    this.sectors = new SectorPool(layout.sectorBytes);
    this.table = new TranslationTable(layout);
    this.gathered = new Uint8Array(layout.lineBytes);
    this.gatheredView = new DataView(this.gathered.buffer);
    this.starts = Array.from({ length: layout.lineBytes + 1 }, () => undefined);
  }

  encode(content: Uint8Array): Uint8Array {
    if (!this.layout.compression) return content;
    return isZeroLine(content) ? NO_BYTES : this.codec.encode(content);
  }

  /** Frees the line's sectors, but for a last one that its partner goes on using. */
  erase(line: number, hadPartner: boolean): void {
    const owned = this.table.sectorCount(line) - (hadPartner ? 1 : 0);
    for (let index = 0; index < owned; index++) {
      this.sectors.release(this.table.pointer(line, index));
    }
    if (owned > 0 || hadPartner) this.table.setControl(line, 0, false);
  }

  /** Stores an erased line, as the ledger has just booked it. */
  write(line: number, stored: Uint8Array): void {
    const { table, gatheredView } = this;
    const { sectorBytes } = this.layout;
    const size = stored.length;
    if (size === 0) return;
    this.gathered.set(stored);
    const count = this.ledger.sectorsOf(line);
    if (count === 0) return table.writeInline(line, size, gatheredView);
    const partner = this.ledger.partnerOf(line);
    table.setControl(line, count, partner !== NO_PARTNER && !table.hasTailAtEnd(partner));
    for (let index = 0; index < count; index++) {
      const sector =
        index === count - 1 && partner !== NO_PARTNER
          ? table.pointer(partner, table.sectorCount(partner) - 1)
          : this.sectors.take();
      table.setPointer(line, index, sector);
      const at = index * sectorBytes;
      const length = Math.min(sectorBytes, size - at);
      this.sectors.write(sector, this.startOf(line, length), length, gatheredView, at);
    }
  }

  read(line: number, into: Uint8Array): void {
    const { table, gathered, gatheredView } = this;
    const { lineBytes, sectorBytes } = this.layout;
    const size = this.ledger.sizes[line]!;
    if (size === 0) return void into.fill(0);
    const count = table.sectorCount(line);
    if (count === 0) table.readInline(line, size, gatheredView);
    for (let index = 0; index < count; index++) {
      const at = index * sectorBytes;
      const length = Math.min(sectorBytes, size - at);
      const sector = table.pointer(line, index);
      this.sectors.read(sector, this.startOf(line, length), length, gatheredView, at);
    }
    const stored = (this.starts[size] ??= gathered.subarray(0, size));
    into.set(size < lineBytes ? this.codec.decode(stored, lineBytes) : stored);
  }

  /** Where in its sector a piece of the line starts. */
  private startOf(line: number, length: number): number {
    const { sectorBytes } = this.layout;
    return length < sectorBytes && this.table.hasTailAtEnd(line) ? sectorBytes - length : 0;
  }
}
