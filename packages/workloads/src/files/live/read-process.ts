import type * as TE from 'fp-ts/lib/TaskEither.js';
import { PAGE_BYTES } from '../../step.js';
import { type FileError, reading, Refusal } from '../file-error.js';
import type { Memory, MemoryPiece } from '../image/memory.js';
import { isZeroPage } from '../image/zero-page.js';
import { inMiB } from '../sizing.js';
import { isDenied, isGone, PERMISSION_ADVICE, requireLinux } from './access-errors.js';
import type { Mapping } from './mappings.js';
import { joined, sharedMemoryPages, unmappedPages } from './memory-files.js';
import { type Remainder, type ResidentPiece, residentPages } from './resident-pages.js';
import { residentSize } from './resident-size.js';
import { returning } from './returning.js';

/** Less than this share of what was read changes no answer. */
const WORTH_A_WARNING = 0.1;

/** One process's memory, with each page once. */
class ProcessMemory {
  readonly warnings: string[] = [];
  private readonly offsets = new Map<string, Set<number>>();
  private readonly lazyLeft = new Map<Mapping, number>();
  private readonly pages = { read: 0, locked: 0, lazy: 0, unread: 0 };

  constructor(
    private readonly pid: number,
    private readonly proc: string,
  ) {}

  *pieces(): Generator<MemoryPiece> {
    const { pid, proc, pages } = this;
    const size = residentSize(pid, proc);
    const resident = returning(residentPages(pid, proc));
    try {
      for (const piece of resident) yield* this.keptOf(piece);
    } catch (error) {
      if (isDenied(error)) throw new Refusal(PERMISSION_ADVICE);
      if (!isGone(error)) throw error;
      throw new Refusal('there is no such process, it has just ended, or it is a kernel thread');
    }
    yield* this.unmapped(resident.result!);
    const warn = (count: number, text: string): void => {
      if (count > WORTH_A_WARNING * pages.read) this.warnings.push(text);
    };
    warn(
      pages.locked,
      `${inMiB(pages.locked)} is locked, so Linux never moves it to swap or a pool`,
    );
    warn(
      pages.lazy,
      `${inMiB(pages.lazy)} is left out: it was freed lazily, and Linux would drop it`,
    );
    warn(
      pages.unread,
      `it may hold ${inMiB(pages.unread)} more, which could not be read; try as root`,
    );
    if (size) warn(size.peakPages - size.pages, `it has held ${inMiB(size.peakPages)} at its peak`);
  }

  /** The stretches of a piece that are left when its repeats and lazily freed pages are taken out. */
  private *keptOf(piece: ResidentPiece): Generator<MemoryPiece> {
    const { region, bytes, mapping } = piece;
    for (let [start, at] = [0, 0]; at <= bytes.length; at += PAGE_BYTES) {
      if (at < bytes.length && this.keeps(piece, at)) continue;
      if (at > start) yield { region, bytes: bytes.subarray(start, at) };
      this.pages.read += (at - start) / PAGE_BYTES;
      if (mapping.isLocked) this.pages.locked += (at - start) / PAGE_BYTES;
      start = at + PAGE_BYTES;
    }
  }

  private keeps(piece: ResidentPiece, at: number): boolean {
    const { mapping, pagemap } = piece;
    const address = piece.address + at;
    if (mapping.object !== undefined && pagemap.isOfObject(address)) {
      const offsets = this.offsetsOf(mapping.object);
      return offsets.size < offsets.add(mapping.offset + address - mapping.start).size;
    }
    // In a mapping that shares nothing, a page that is mapped elsewhere is the kernel's page of zeros.
    const sharesNothing = mapping.exclusivePages === mapping.residentPages;
    const bytes = piece.bytes.subarray(at, at + PAGE_BYTES);
    if (sharesNothing && !pagemap.isExclusive(address) && isZeroPage(bytes)) return false;
    // Linux tells how many of a mapping's pages are lazily freed, and not which: they are spread evenly.
    const owed = (this.lazyLeft.get(mapping) ?? 0) + mapping.lazyPages / mapping.residentPages;
    this.lazyLeft.set(mapping, owed % 1);
    if (owed >= 1) this.pages.lazy++;
    return owed < 1;
  }

  private *unmapped({ unfoundPages, memoryFiles }: Remainder): Generator<MemoryPiece> {
    let unopened = 0;
    for (const file of joined(memoryFiles)) {
      const offsets = this.offsetsOf(file.object);
      const seen = { pages: offsets.size, has: (offset: number) => offsets.has(offset) };
      const region = { address: 0n, name: file.name, mappedFile: false };
      const more = returning(unmappedPages(file, seen));
      for (const { bytes } of more) {
        this.pages.read++;
        yield { region, bytes };
      }
      unopened += more.result!;
    }
    this.pages.unread = unfoundPages + Math.min(unopened, sharedMemoryPages(this.proc));
  }

  private offsetsOf(object: string): Set<number> {
    return this.offsets.get(object) ?? this.offsets.set(object, new Set()).get(object)!;
  }
}

/** Runs `use` over the resident pages of a live process, and the shared memory that it holds. */
export const readProcess = <A>(
  pid: number,
  use: (memory: Memory) => Promise<A>,
): TE.TaskEither<FileError, A> =>
  reading(`process ${pid}`, async () => {
    requireLinux();
    const memory = new ProcessMemory(pid, '/proc');
    return use({ format: 'process', pieces: memory.pieces(), warnings: memory.warnings });
  });
