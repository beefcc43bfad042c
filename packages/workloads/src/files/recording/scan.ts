import { PAGE_BYTES } from '../../step.js';
import { isZeroPage } from '../image/zero-page.js';
import type { Mapping } from '../live/mappings.js';
import type { PageLocator } from '../live/page-locator.js';
import type { LiveProcess } from '../live/process-tree.js';
import { isDenied, isGone, type ResidentPiece, residentPages } from '../live/resident-pages.js';
import { hashOf, type PageTracker } from './page-tracker.js';

/** Owns the pages of files and of shared memory, whichever processes map them. */
const OBJECTS = 'objects';

/** The same for all mappings of one object, and for a mapping and its copies after `fork`. */
export const nameOf = ({ object, start }: Mapping): string => object ?? String(start);

/** One reading of every resident page of a process tree, in which a shared page counts once. */
export class Scan {
  /** The pids that may not be read. */
  readonly denied: number[] = [];
  /** The mappings of each process, by its identity. */
  readonly layouts = new Map<string, Mapping[]>();
  /** A shared page counts for each process that maps it. */
  pagesRead = 0;
  private pagesOfWhole = 0;
  private readonly shared = new Set<number | string>();
  private readonly ended: string[] = [];

  constructor(
    private readonly tracker: PageTracker,
    private readonly proc: string,
    private readonly locator?: PageLocator,
  ) {}

  /** A process ended while it was being read, and those that did not hold less than half. */
  get wasCutShort(): boolean {
    return this.ended.length > 0 && 2 * this.pagesOfWhole < this.pagesRead + 1;
  }

  get hugePages(): number {
    return [...this.layouts.values()].flat().reduce((sum, { hugePages }) => sum + hugePages, 0);
  }

  /** `meanwhile` is called after each piece. */
  read(process: LiveProcess, meanwhile?: () => void): void {
    const layout: Mapping[] = [];
    const before = this.pagesRead;
    this.layouts.set(process.identity, layout);
    try {
      for (const piece of residentPages(process.pid, this.proc)) {
        if (layout.at(-1) !== piece.mapping) layout.push(piece.mapping);
        this.see(process, piece);
        this.pagesRead += piece.bytes.length / PAGE_BYTES;
        meanwhile?.();
      }
      this.pagesOfWhole += this.pagesRead - before;
    } catch (error) {
      if (isDenied(error)) return void this.denied.push(process.pid);
      if (!isGone(error)) throw error;
      this.ended.push(process.identity, OBJECTS);
    }
  }

  /** Call it once every process has been read. */
  finish(): void {
    for (const owner of new Set(this.ended)) this.tracker.keep(owner);
  }

  private see({ pid, identity }: LiveProcess, piece: ResidentPiece): void {
    const { mapping, pagemap } = piece;
    const [name, object] = [nameOf(mapping), `${OBJECTS}/${mapping.object}`];
    for (let at = 0; at < piece.bytes.length; at += PAGE_BYTES) {
      const [address, bytes] = [piece.address + at, piece.bytes.subarray(at, at + PAGE_BYTES)];
      const isOfObject = mapping.object !== undefined && pagemap.isOfObject(address);
      if (!isOfObject && !pagemap.isExclusive(address) && this.isCounted(piece, address, bytes))
        continue;
      const facts = {
        mapping: name,
        isFile: isOfObject && mapping.region.mappedFile === true,
        wasTouched: this.locator?.wasTouched(pid, address, pagemap.frameOf(address)) ?? false,
      };
      if (isOfObject)
        this.tracker.see(object, mapping.offset + address - mapping.start, bytes, facts);
      else this.tracker.see(identity, address, bytes, facts);
    }
  }

  /**
   * For a private page that is mapped elsewhere too. Without its frame's number, it is taken for the
   * one that another process has at the same address with the same bytes, as after `fork`.
   */
  private isCounted(
    { mapping, pagemap }: ResidentPiece,
    address: number,
    bytes: Uint8Array,
  ): boolean {
    // The kernel's page of zeros, which a read of untouched memory maps, is nobody's memory.
    if (mapping.sharedPages === 0 && isZeroPage(bytes)) return true;
    const frame = pagemap.frameOf(address);
    const words = new Int32Array(bytes.buffer, bytes.byteOffset, PAGE_BYTES / 4);
    const key =
      frame > 0
        ? frame * pagemap.pageBytes + (address % pagemap.pageBytes)
        : `${address} ${hashOf(words, 0, words.length)}`;
    return this.shared.size === this.shared.add(key).size;
  }
}
