import {
  type BigIntStats,
  closeSync,
  constants,
  openSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  readSync,
  statSync,
} from 'node:fs';
import { PAGE_BYTES } from '../../step.js';
import { errorCode } from '../file-error.js';
import { isZeroPage } from '../image/zero-page.js';
import { ifReadable } from './access-errors.js';
import { deviceOf } from './in-memory-devices.js';
import type { Mapping } from './mappings.js';
import { PIECE_BYTES } from './present-runs.js';

/** A sparse file is searched for its pages until this many bytes of zeros have been read. */
const MOST_ZERO_BYTES = 2 ** 30;
const BLOCK_BYTES = 512;

/** Shared memory, a `memfd` or a file in a tmpfs. It can hold pages that no process has mapped. */
export interface MemoryFile {
  /** As in `Mapping`. */
  readonly object: string;
  readonly name: string;
  /** Where it may be possible to open it. */
  readonly paths: readonly string[];
  /** How far into it a mapping reaches, or 0 if it is only open. */
  readonly mappedPages: number;
}

const objectOf = ({ dev, ino }: BigIntStats): string => `${deviceOf(Number(dev))}:${ino}`;

/** A file that a process holds can be of any kind, and on any file system, so any error is passed over. */
function statsOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch (error) {
    if (errorCode(error)) return undefined;
    throw error;
  }
}

/** `map_files` needs CAP_SYS_ADMIN. Without it, a file that still has its name can be reached by that. */
export const mappedMemoryFiles = (folder: string, mappings: readonly Mapping[]): MemoryFile[] =>
  mappings
    .filter(({ isSharedMemory }) => isSharedMemory)
    .map(({ object, region: { name }, start, end, offset }) => ({
      object: object!,
      name: name!,
      paths: [
        `${folder}/map_files/${start.toString(16)}-${end.toString(16)}`,
        `${folder}/root${name}`,
      ],
      mappedPages: (offset + end - start) / PAGE_BYTES,
    }));

export const openMemoryFiles = (folder: string, inMemory: ReadonlySet<string>): MemoryFile[] =>
  (ifReadable(() => readdirSync(`${folder}/fd`)) ?? []).flatMap((number) => {
    const path = `${folder}/fd/${number}`;
    const name = ifReadable(() => readlinkSync(path));
    const stats = name?.startsWith('/') ? statsOf(path) : undefined;
    if (!stats?.isFile()) return [];
    if (!name!.startsWith('/memfd:') && !inMemory.has(deviceOf(Number(stats.dev)))) return [];
    return { object: objectOf(stats), name: name!, paths: [path], mappedPages: 0 };
  });

/** One for each object, with every way to it. */
export function joined(files: readonly MemoryFile[]): MemoryFile[] {
  const byObject = new Map<string, MemoryFile>();
  for (const file of files) {
    const known = byObject.get(file.object);
    const paths = [...(known?.paths ?? []), ...file.paths];
    const mappedPages = Math.max(known?.mappedPages ?? 0, file.mappedPages);
    byObject.set(file.object, { ...file, paths, mappedPages });
  }
  return [...byObject.values()];
}

/** All of the machine's shared memory, which bounds what a file that cannot be opened may hold. */
export function sharedMemoryPages(proc: string): number {
  const text = ifReadable(() => readFileSync(`${proc}/meminfo`, 'latin1')) ?? '';
  return (1024 * Number(/^Shmem: +(\d+)/m.exec(text)?.[1] ?? Infinity)) / PAGE_BYTES;
}

function open({ object, paths }: MemoryFile): { file: number; stats: BigIntStats } | undefined {
  for (const path of paths) {
    const stats = statsOf(path);
    if (!stats?.isFile() || objectOf(stats) !== object) continue;
    const file = ifReadable(() => openSync(path, constants.O_RDONLY | constants.O_NONBLOCK));
    if (file !== undefined) return { file, stats };
  }
  return undefined;
}

/** What was read of a file through mappings. */
export interface Seen {
  readonly pages: number;
  has(offset: number): boolean;
}

/**
 * The file's pages beyond those seen, whose bytes are valid until the next. A hole reads as zeros
 * and stays a hole, so only as many pages of zeros are given as the file's size leaves room for.
 * It returns how many more the file may hold.
 */
export function* unmappedPages(
  memoryFile: MemoryFile,
  seen: Seen,
): Generator<{ offset: number; bytes: Uint8Array }, number> {
  const opened = open(memoryFile);
  if (!opened) return Math.max(0, memoryFile.mappedPages - seen.pages);
  const { file, stats } = opened;
  let wanted = Math.floor((Number(stats.blocks) * BLOCK_BYTES) / PAGE_BYTES) - seen.pages;
  const [buffer, zeros] = [new Uint8Array(PIECE_BYTES), [] as number[]];
  try {
    for (let start = 0; start < stats.size && wanted > 0; start += PIECE_BYTES) {
      if (zeros.length * PAGE_BYTES > MOST_ZERO_BYTES) return wanted;
      const length = readSync(file, buffer, 0, PIECE_BYTES, start);
      buffer.fill(0, length);
      for (let at = 0; at < length; at += PAGE_BYTES) {
        if (seen.has(start + at)) continue;
        const bytes = buffer.subarray(at, at + PAGE_BYTES);
        if (isZeroPage(bytes)) zeros.push(start + at);
        else if (wanted-- > 0) yield { offset: start + at, bytes };
      }
    }
  } catch (error) {
    // Some, such as those of `memfd_secret`, cannot be read.
    if (errorCode(error)) return Math.max(0, wanted);
    throw error;
  } finally {
    closeSync(file);
  }
  const bytes = new Uint8Array(PAGE_BYTES);
  for (const offset of zeros.slice(0, Math.max(0, wanted))) yield { offset, bytes };
  return 0;
}
