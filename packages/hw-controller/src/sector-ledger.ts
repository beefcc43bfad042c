import { sectorsFor, tailBytes } from '@mxtlab/compressor';
import { type Layout, PAGE_BYTES } from './layout.js';

export const NO_PARTNER = -1;

/** How many sectors each line holds. Both fidelities book through here, so they cannot differ. */
export class SectorLedger {
  usedSectors = 0;
  /** Each line's stored bytes: 0 for zeros, and the line's own length if it is stored raw. */
  readonly sizes: Uint16Array;
  readonly sectorsBySize: Uint8Array;
  private readonly totalSectors: number;
  private readonly linesPerPage: number;
  /** With sharing: 1 + the place in the page of the line that shares this one's last sector. */
  private readonly partners: Uint8Array | undefined;

  constructor(private readonly layout: Layout) {
    const lines = layout.realBytes / layout.lineBytes;
    this.sizes = new Uint16Array(lines);
    this.sectorsBySize = Uint8Array.from({ length: layout.lineBytes + 1 }, (_, size) =>
      sectorsFor(size, layout),
    );
    this.totalSectors = layout.totalSectors | 0;
    this.linesPerPage = PAGE_BYTES / layout.lineBytes;
    this.partners = layout.sectorSharing ? new Uint8Array(lines) : undefined;
  }

  sectorsOf(line: number): number {
    return this.sectorsBySize[this.sizes[line]!]!;
  }

  partnerOf(line: number): number {
    const place = this.partners?.[line] ?? 0;
    return place === 0 ? NO_PARTNER : this.firstInPage(line) + place - 1;
  }

  /** The sectors under a run of whole pages' lines, a shared one counted once. */
  sectorsUnder(firstLine: number, lines: number): number {
    let sectors = 0;
    for (let line = firstLine; line < firstLine + lines; line++) {
      sectors += this.sectorsOf(line) - (this.partnerOf(line) > line ? 1 : 0);
    }
    return sectors;
  }

  /** Gives the line a new size. If the sectors do not suffice, nothing changes. */
  rebook(line: number, size: number): boolean {
    const growth = this.sectorsBySize[size]! - this.sectorsOf(line);
    if (this.partners) return this.rebookSharing(this.partners, line, size, growth);
    if (this.usedSectors + growth > this.totalSectors) return false;
    this.usedSectors += growth;
    this.sizes[line] = size;
    return true;
  }

  private rebookSharing(partners: Uint8Array, line: number, size: number, alone: number): boolean {
    const left = this.partnerOf(line);
    const joined = this.bestFit(line, size);
    const growth = alone + (left === NO_PARTNER ? 0 : 1) - (joined === NO_PARTNER ? 0 : 1);
    if (this.usedSectors + growth > this.totalSectors) return false;
    this.usedSectors += growth;
    this.sizes[line] = size;
    if (left !== NO_PARTNER) partners[left] = partners[line] = 0;
    if (joined !== NO_PARTNER) {
      partners[line] = joined - this.firstInPage(line) + 1;
      partners[joined] = line - this.firstInPage(line) + 1;
    }
    return true;
  }

  /** The unpaired line of the same page whose last sector has the least room that suffices. */
  private bestFit(line: number, size: number): number {
    const room = this.layout.sectorBytes - this.tailBytes(size);
    const first = this.firstInPage(line);
    let best = NO_PARTNER;
    let bestTail = 0;
    for (let other = first; other < first + this.linesPerPage; other++) {
      const partner = this.partnerOf(other);
      if (other === line || (partner !== NO_PARTNER && partner !== line)) continue;
      const tail = this.tailBytes(this.sizes[other]!);
      if (tail > room || tail <= bestTail) continue;
      best = other;
      bestTail = tail;
    }
    return best;
  }

  /** A line with no sector counts as full, so it never pairs. */
  private tailBytes(size: number): number {
    return this.sectorsBySize[size] === 0 ? this.layout.sectorBytes : tailBytes(size, this.layout);
  }

  private firstInPage(line: number): number {
    return line - (line % this.linesPerPage);
  }
}
