import type { Codec } from '@mxtlab/compressor';
import type { BurstPort } from './burst.js';
import { CompressingPort } from './compressing-port.js';
import { L3Cache, NO_SLOT } from './l3-cache.js';
import { type HardwareOptions, type Layout, layOut, PAGE_BYTES } from './layout.js';
import { LineStore } from './line-store.js';
import type { MemoryController } from './memory-controller.js';
import { Registers, setSur } from './registers.js';
import { NO_PARTNER, SectorLedger } from './sector-ledger.js';

/**
 * The controller as a bus sees it, a line at a time. An access answers with the L3 slot that now
 * holds the line. Given a codec, a slot holds the line's bytes; without one, only its size.
 */
export class Controller implements MemoryController {
  readonly layout: Layout;
  readonly registers = new Registers();
  readonly linesPerPage: number;
  /** Without a codec: the compressed size of each slot's content. Whoever stores sets it. */
  readonly slotSizes: Uint16Array;
  /** A slot outside the cache, for `install` and `peek`. */
  readonly stagingSlot: number;
  /** Takes many references at once. Absent with a codec, with shared sectors or with no compression. */
  readonly port?: BurstPort | undefined;
  /** What the latest access or page clear took. */
  latencySeconds = 0;
  /** Whether the latest access missed the L3. */
  missed = false;
  /** Called when a write-back finds too few sectors. The line stays in the L3, still dirty. */
  onExhausted?: (line: number) => void;

  private readonly l3: L3Cache;
  private readonly ledger: SectorLedger;
  private readonly store: LineStore | undefined;
  private readonly slotBytes: Uint8Array[] = [];
  private readonly lineBytes: number;
  /** A longer code would need every sector, so the line is stored raw. */
  private readonly longestCode: number;
  /** Without compression a line of zeros is stored raw, so its size does not tell it apart. */
  private readonly rawZeros: Uint8Array | undefined;

  constructor(
    options: HardwareOptions = {},
    readonly codec?: Codec,
    /** For a caller that keeps several memories' `slotSizes` in one array. */
    slotSizes?: Uint16Array,
  ) {
    const layout = (this.layout = layOut(options));
    this.lineBytes = layout.lineBytes | 0;
    this.longestCode = layout.compression ? (layout.lineBytes - layout.sectorBytes) | 0 : -1;
    this.linesPerPage = (PAGE_BYTES / layout.lineBytes) | 0;
    this.stagingSlot = (layout.l3Bytes / layout.lineBytes) | 0;
    this.l3 = new L3Cache(this.stagingSlot);
    this.slotSizes = slotSizes ?? new Uint16Array(this.stagingSlot + 1);
    this.ledger = new SectorLedger(layout);
    this.rawZeros = layout.compression ? undefined : new Uint8Array(this.ledger.sizes.length);
    this.store = codec && new LineStore(layout, codec, this.ledger);
    // A burst would pass by whatever a subclass does in `load` and `overwrite`.
    if (new.target === Controller && !codec && layout.compression && !layout.sectorSharing) {
      this.port = new CompressingPort(layout, this.l3, this.ledger, this.registers, this.slotSizes);
    }
    if (codec) this.slotBytes = Array.from(this.slotSizes, () => new Uint8Array(this.lineBytes));
  }

  get carriesBytes(): boolean {
    return this.store !== undefined;
  }

  /** Sector bytes in use over installed bytes. */
  get utilization(): number {
    return (this.registers.sur * this.layout.sectorBytes) / this.layout.physicalBytes;
  }

  bytesAt(slot: number): Uint8Array {
    return this.slotBytes[slot]!;
  }

  /** A load. Like `modify` and `overwrite`, it gives `NO_SLOT` if sectors have run out. */
  load(line: number): number {
    return this.access(line, 0, true);
  }

  /** A store to part of a line. */
  modify(line: number): number {
    return this.access(line, 1, true);
  }

  /** Stores that replace a whole line. They take as long as `modify`: the L3 cannot foresee them. */
  overwrite(line: number): number {
    return this.access(line, 1, false);
  }

  /** Reads a line that is not in the L3 into the staging slot, evicting nothing. */
  peek(line: number): number {
    this.fetch(line, this.stagingSlot);
    return this.stagingSlot;
  }

  /** Stores the staging slot as if the line had been written back long ago. */
  install(line: number): boolean {
    this.l3.drop(line);
    return this.writeBack(line, this.stagingSlot);
  }

  /** Sets a page to zeros. A `direct` clear cannot fail, as it only frees sectors. */
  clearPage(page: number): boolean {
    const first = page * this.linesPerPage;
    if (this.layout.pageClear === 'direct') return this.clearInTable(first);
    let seconds = 0;
    for (let line = first; line < first + this.linesPerPage; line++) {
      const slot = this.overwrite(line);
      if (slot === NO_SLOT) return false;
      this.slotSizes[slot] = 0;
      if (this.store) this.bytesAt(slot).fill(0);
      seconds += this.latencySeconds;
    }
    this.latencySeconds = seconds;
    return true;
  }

  /** Writes back every dirty line that fits, and says whether all did. */
  flush(): boolean {
    const { dirty, lines } = this.l3;
    // A line that shrinks can make room for one that did not fit before it.
    for (let progress = true; progress && dirty.includes(1);) {
      progress = false;
      for (let slot = 0; slot < dirty.length; slot++) {
        if (dirty[slot] === 0 || !this.tryWriteBack(lines[slot]!, slot)) continue;
        dirty[slot] = 0;
        progress = true;
      }
    }
    const stuck = dirty.indexOf(1);
    if (stuck >= 0) this.onExhausted?.(lines[stuck]!);
    return stuck < 0;
  }

  /** What the table shows under a page. Writes still in the L3 are not in it. */
  storedBytesOfPage(page: number): number {
    const sectors = this.ledger.sectorsUnder(page * this.linesPerPage, this.linesPerPage);
    return sectors * this.layout.sectorBytes;
  }

  /** Recounts the sectors, and throws if SUR, the table and the free list disagree. */
  audit(): void {
    const { sur } = this.registers;
    const counted = this.ledger.sectorsUnder(0, this.ledger.sizes.length);
    const taken = this.store?.sectors.usedSectors ?? sur;
    if (counted === sur && taken === sur && sur <= this.layout.totalSectors) return;
    throw new Error(`sectors are not conserved: SUR ${sur}, table ${counted}, pool ${taken}`);
  }

  private clearInTable(first: number): true {
    const { l3, ledger } = this;
    for (let line = first; line < first + this.linesPerPage; line++) {
      l3.drop(line);
      if (ledger.sizes[line] !== 0) this.rebook(line, 0);
    }
    setSur(this.registers, ledger.usedSectors);
    this.latencySeconds = this.layout.latency.clearSeconds;
    return true;
  }

  private access(line: number, dirty: number, needsContent: boolean): number {
    const { l3 } = this;
    const set = l3.setOf(line);
    let slot = l3.find(set, line);
    this.missed = slot === NO_SLOT;
    if (this.missed) {
      slot = l3.victim(set);
      if (!this.replace(slot, line)) return NO_SLOT;
      if (needsContent) this.fetch(line, slot);
    } else {
      this.latencySeconds = this.layout.latency.hitSeconds;
    }
    l3.use(slot);
    l3.dirty[slot]! |= dirty;
    return slot;
  }

  private replace(slot: number, line: number): boolean {
    const { l3 } = this;
    const { latency, compression } = this.layout;
    let seconds = latency.missSeconds;
    if (l3.dirty[slot] !== 0) {
      if (!this.writeBack(l3.lines[slot]!, slot)) return false;
      l3.dirty[slot] = 0;
      if (compression) seconds += latency.compressSeconds;
    }
    const size = this.ledger.sizes[line]!;
    if (size > 0 && size < this.lineBytes) seconds += latency.decompressSeconds;
    l3.lines[slot] = line;
    this.latencySeconds = seconds;
    return true;
  }

  private fetch(line: number, slot: number): void {
    if (this.store) this.store.read(line, this.bytesAt(slot));
    else this.slotSizes[slot] = this.rawZeros?.[line] ? 0 : this.ledger.sizes[line]!;
  }

  private writeBack(line: number, slot: number): boolean {
    if (this.tryWriteBack(line, slot)) return true;
    this.onExhausted?.(line);
    return false;
  }

  private tryWriteBack(line: number, slot: number): boolean {
    const code = this.store?.encode(this.bytesAt(slot));
    const codeBytes = code ? code.length : this.slotSizes[slot]!;
    const raw = codeBytes > this.longestCode;
    if (!this.rebook(line, raw ? this.lineBytes : codeBytes)) return false;
    if (this.rawZeros) this.rawZeros[line] = codeBytes === 0 ? 1 : 0;
    if (code) this.store!.write(line, raw ? this.bytesAt(slot) : code);
    setSur(this.registers, this.ledger.usedSectors);
    return true;
  }

  private rebook(line: number, size: number): boolean {
    if (!this.store) return this.ledger.rebook(line, size);
    const hadPartner = this.ledger.partnerOf(line) !== NO_PARTNER;
    if (!this.ledger.rebook(line, size)) return false;
    this.store.erase(line, hadPartner);
    return true;
  }
}
