import { closeSync, openSync, readdirSync, readFileSync, readSync } from 'node:fs';
import { errorCode, Refusal } from '../file-error.js';
import type { MemoryPiece } from '../image/memory.js';
import { type Mapping, readMappings } from './mappings.js';
import { ENTRY_BYTES, Pagemap } from './pagemap.js';

const PIECE_BYTES = 2 ** 20;

export interface ResidentPiece extends MemoryPiece {
  /** User addresses stay under 2^53 unless a program asks for more. */
  readonly address: number;
  readonly mapping: Mapping;
  /** Says what is behind each address of the piece. Valid until the next piece. */
  readonly pagemap: Pagemap;
}

export const PERMISSION_ADVICE =
  "permission denied: reading a process's memory takes the right to trace it. Run as its owner " +
  'or as root; a set-user-ID program needs root. If kernel.yama.ptrace_scope is 1, only a ' +
  'descendant can be read. A container needs CAP_SYS_PTRACE';

export function requireLinux(): void {
  if (process.platform !== 'linux') throw new Refusal('only Linux lets a live process be read');
}

export const isGone = (error: unknown): boolean => /^(ENOENT|ESRCH)$/.test(errorCode(error) ?? '');
export const isDenied = (error: unknown): boolean =>
  /^(EACCES|EPERM)$/.test(errorCode(error) ?? '');

const gone = (): Error => Object.assign(new Error('the process has gone'), { code: 'ESRCH' });

/** Stretches of present pages, each at most a piece long. */
function* presentRuns(pagemap: Pagemap, { start, end }: Mapping) {
  for (let at = start; at < end;) {
    const known = pagemap.load(at, end);
    if (known === at) return;
    while (at < known) {
      const address = at;
      while (at < known && pagemap.isPresent(at) && at - address < PIECE_BYTES) {
        at += pagemap.pageBytes;
      }
      if (at === address) at += pagemap.pageBytes;
      else yield { address, length: at - address };
    }
  }
}

/** The bytes at `address`, or as many as are still mapped. */
function readMemory(memory: number, buffer: Uint8Array, address: number): Uint8Array {
  try {
    return buffer.subarray(0, readSync(memory, buffer, 0, buffer.length, BigInt(address)));
  } catch (error) {
    if (errorCode(error) !== 'EIO') throw error;
    return buffer.subarray(0, 0);
  }
}

export function hasMemory(thread: string): boolean {
  try {
    return !readFileSync(`${thread}/statm`, 'latin1').startsWith('0 ');
  } catch (error) {
    if (isGone(error)) return false;
    throw error;
  }
}

/**
 * A process outlives its main thread, but its memory then shows only through the others. Once the
 * files are open, they work whichever thread ends.
 */
function openMemory(pid: number, proc: string) {
  for (const id of readdirSync(`${proc}/${pid}/task`)) {
    const thread = `${proc}/${pid}/task/${id}`;
    const files: number[] = [];
    try {
      for (const name of ['mem', 'pagemap']) files.push(openSync(`${thread}/${name}`, 'r'));
      const layout = readMappings(thread);
      if (hasMemory(thread)) return { files: files.splice(0) as [number, number], ...layout };
    } catch (error) {
      // The files of a thread that is exiting, and so has no memory, belong to root.
      if (hasMemory(thread)) throw error;
    } finally {
      for (const file of files) closeSync(file);
    }
  }
  throw gone();
}

/** Reads only what is in core, so nothing is faulted in. The process goes on running. */
export function* residentPages(pid: number, proc = '/proc'): Generator<ResidentPiece> {
  const { files, mappings, hostPageBytes } = openMemory(pid, proc);
  try {
    const [memory, entries] = files;
    const pagemap = new Pagemap(entries, hostPageBytes);
    const buffer = new Uint8Array(PIECE_BYTES);
    for (const mapping of mappings) {
      for (const { address, length } of presentRuns(pagemap, mapping)) {
        const bytes = readMemory(memory, buffer.subarray(0, length), address);
        if (bytes.length > 0) yield { region: mapping.region, address, bytes, mapping, pagemap };
      }
    }
    // Once a process has exited or called exec, these files read as empty, without an error.
    if (readSync(entries, buffer, 0, ENTRY_BYTES, 0) === 0) throw gone();
  } finally {
    for (const file of files) closeSync(file);
  }
}
