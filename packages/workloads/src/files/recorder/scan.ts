import { PAGE_BYTES } from '../../step.js';
import { isZeroPage } from '../image/zero-page.js';
import type { Mapping } from '../live/mappings.js';
import { joined, type MemoryFile, sharedMemoryPages, unmappedPages } from '../live/memory-files.js';
import type { PageLocator } from '../live/page-locator.js';
import type { LiveProcess } from '../live/process-tree.js';
import { isDenied, isGone } from '../live/access-errors.js';
import { type ResidentPiece, residentPages } from '../live/resident-pages.js';
import { returning } from '../live/returning.js';
import { Overlaps } from './overlaps.js';
import { hashOf, type PageFacts, type PageTracker } from './page-tracker.js';

/** Owns the pages of files and of shared memory, whichever processes map them. */
const OBJECTS = 'objects';

/** The same for all mappings of one object, and for a mapping and its copies after `fork`. */
export const nameOf = ({ object, start }: Mapping): string => object ?? String(start);

const ZEROS = new Uint8Array(PAGE_BYTES);

interface Page {
  readonly mapping: Mapping;
  readonly address: number;
  readonly frame: number;
  /** Its address in physical memory, or 0 without privilege. */
  readonly physical: number;
  /** `shared` is private to the process, but mapped elsewhere too, as after `fork`. */
  readonly kind: 'object' | 'shared' | 'exclusive';
}

export interface ScanOptions {
  readonly locator?: PageLocator;
  /** Whether a page is the program's, where its process holds more than the program. */
  readonly isProgram?: (pid: number, address: number, mapping: Mapping) => boolean;
}

const more = (counts: Map<string, number>, key: string): void =>
  void counts.set(key, 1 + (counts.get(key) ?? 0));

/** One reading of every resident page of a process tree, in which a shared page counts once. */
export class Scan {
  /** The pids that may not be read. */
  readonly denied: number[] = [];
  /** The mappings of each process, by its identity. */
  readonly layouts = new Map<string, Mapping[]>();
  /** A shared page counts for each process that maps it. */
  pagesRead = 0;
  /** Pages that are there, or may be, and could not be read. */
  unreadPages = 0;
  /** Pages of files in memory that are open and not mapped. */
  unmappedPages = 0;
  readonly overlaps = new Overlaps();
  /** Of each object, the pages that no earlier scan saw. */
  readonly newPages = new Map<string, number>();
  private readonly objectPages = new Map<string, number>();
  private readonly memoryFiles: MemoryFile[] = [];
  /** Of the mapping being read: how many of its resident pages are yet to come, and its doubtful ones. */
  private unseenPages = 0;
  private zeros: Page[] = [];
  private pagesOfWhole = 0;
  private readonly shared = new Set<number | string>();
  private readonly ended: string[] = [];

  constructor(
    private readonly tracker: PageTracker,
    private readonly proc: string,
    private readonly options: ScanOptions = {},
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
      const pieces = returning(residentPages(process.pid, this.proc));
      for (const piece of pieces) {
        if (layout.at(-1) !== piece.mapping) {
          this.settleZeros(process);
          this.unseenPages = piece.mapping.residentPages;
          layout.push(piece.mapping);
        }
        this.seePiece(process, piece);
        meanwhile?.();
      }
      this.settleZeros(process);
      this.pagesOfWhole += this.pagesRead - before;
      this.unreadPages += pieces.result!.unfoundPages;
      this.memoryFiles.push(...pieces.result!.memoryFiles);
    } catch (error) {
      this.zeros = [];
      if (isDenied(error)) return void this.denied.push(process.pid);
      if (!isGone(error)) throw error;
      this.ended.push(process.identity, OBJECTS);
    }
  }

  /** Call it once every process has been read. */
  finish(): void {
    const files = joined(this.memoryFiles);
    const unopened = files.reduce((sum, file) => sum + this.seeUnmapped(file), 0);
    if (unopened > 0) {
      const seen = files.reduce((sum, { object }) => sum + (this.objectPages.get(object) ?? 0), 0);
      this.unreadPages += Math.max(0, Math.min(unopened, sharedMemoryPages(this.proc) - seen));
    }
    for (const owner of new Set(this.ended)) this.tracker.keep(owner);
  }

  /** Gives how many more pages it may hold. */
  private seeUnmapped(file: MemoryFile): number {
    const { object, mappedPages } = file;
    const has = (offset: number) => this.tracker.hasSeen(`${OBJECTS}/${object}`, offset);
    const pages = returning(unmappedPages(file, { pages: this.objectPages.get(object) ?? 0, has }));
    for (const { offset, bytes } of pages) {
      this.seeObject(object, offset, bytes, { mapping: object, isFile: false, wasTouched: false });
      if (mappedPages === 0) this.unmappedPages++;
    }
    return pages.result!;
  }

  private seeObject(object: string, offset: number, bytes: Uint8Array, facts: PageFacts): void {
    const found = this.tracker.see(`${OBJECTS}/${object}`, offset, bytes, facts);
    if (found !== 'seen') more(this.objectPages, object);
    this.newPages.set(object, (this.newPages.get(object) ?? 0) + Number(found === 'new'));
  }

  private seePiece(process: LiveProcess, piece: ResidentPiece): void {
    const { mapping, pagemap } = piece;
    for (let at = 0; at < piece.bytes.length; at += PAGE_BYTES) {
      const [address, bytes] = [piece.address + at, piece.bytes.subarray(at, at + PAGE_BYTES)];
      if (this.options.isProgram?.(process.pid, address, mapping) === false) continue;
      const frame = pagemap.frameOf(address);
      const physical = frame && frame * pagemap.pageBytes + (address % pagemap.pageBytes);
      const isOfObject = mapping.object !== undefined && pagemap.isOfObject(address);
      const kind = isOfObject ? 'object' : pagemap.isExclusive(address) ? 'exclusive' : 'shared';
      const page: Page = { mapping, address, frame, physical, kind };
      if (kind === 'shared' && isZeroPage(bytes)) this.zeros.push(page);
      else this.see(process, page, bytes);
    }
  }

  /**
   * A read of untouched memory maps the kernel's page of zeros, which looks like one shared by `fork`.
   * It is not in the mapping's resident count, so only as many are kept as that leaves room for.
   */
  private settleZeros(process: LiveProcess): void {
    for (const page of this.zeros.slice(0, Math.max(0, this.unseenPages)))
      this.see(process, page, ZEROS);
    this.zeros = [];
  }

  private see({ pid, identity }: LiveProcess, page: Page, bytes: Uint8Array): void {
    const { mapping, address, frame, kind } = page;
    this.pagesRead++;
    this.unseenPages--;
    const offset = mapping.offset + address - mapping.start;
    if (kind !== 'exclusive') {
      const place = kind === 'object' ? offset : address;
      this.overlaps.add(nameOf(mapping), identity, place / PAGE_BYTES);
    }
    if (kind === 'shared' && this.isCounted(page, bytes)) return;
    const facts = {
      mapping: nameOf(mapping),
      isFile: kind === 'object' && mapping.region.mappedFile === true,
      wasTouched: this.options.locator?.wasTouched(pid, address, frame) ?? false,
      isLocked: mapping.isLocked,
      lazyPages: mapping.lazyPages,
    };
    if (kind === 'object') this.seeObject(mapping.object!, offset, bytes, facts);
    else this.tracker.see(identity, address, bytes, facts);
  }

  /** Without its frame, a page is taken for another process's with the same address and bytes. */
  private isCounted({ address, physical }: Page, bytes: Uint8Array): boolean {
    const words = new Int32Array(bytes.buffer, bytes.byteOffset, PAGE_BYTES / 4);
    const key = physical || `${address} ${hashOf(words, 0, words.length)}`;
    return this.shared.size === this.shared.add(key).size;
  }
}
