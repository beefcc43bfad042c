import { closeSync, openSync, readdirSync, readFileSync, readSync } from 'node:fs';
import { PAGE_BYTES } from '../../step.js';
import { errorCode } from '../file-error.js';
import type { MemoryPiece } from '../image/memory.js';
import { isGone } from './access-errors.js';
import { inMemoryDevices } from './in-memory-devices.js';
import { type Mapping, readMappings } from './mappings.js';
import { mappedMemoryFiles, type MemoryFile, openMemoryFiles } from './memory-files.js';
import { ENTRY_BYTES, Pagemap } from './pagemap.js';
import { isVast, PIECE_BYTES, presentRuns } from './present-runs.js';

export interface ResidentPiece extends MemoryPiece {
  /** User addresses stay under 2^53 unless a program asks for more. */
  readonly address: number;
  readonly mapping: Mapping;
  /** Says what is behind each address of the piece. Valid until the next piece. */
  readonly pagemap: Pagemap;
}

/** What a process holds beside the pages that were read. */
export interface Remainder {
  /** Resident, somewhere in a mapping that is too large to search. */
  readonly unfoundPages: number;
  readonly memoryFiles: readonly MemoryFile[];
}

const gone = (): Error => Object.assign(new Error('the process has gone'), { code: 'ESRCH' });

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
      const devices = inMemoryDevices(thread);
      const layout = { thread, devices, ...readMappings(thread, devices) };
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
export function* residentPages(pid: number, proc = '/proc'): Generator<ResidentPiece, Remainder> {
  const { files, thread, devices, mappings, hostPageBytes } = openMemory(pid, proc);
  let unfoundPages = 0;
  try {
    const [memory, entries] = files;
    const pagemap = new Pagemap(entries, hostPageBytes);
    const buffer = new Uint8Array(PIECE_BYTES);
    for (const mapping of mappings) {
      let foundPages = 0;
      for (const { address, length } of presentRuns(pagemap, mapping, mappings)) {
        foundPages += length / PAGE_BYTES;
        const bytes = readMemory(memory, buffer.subarray(0, length), address);
        if (bytes.length > 0) yield { region: mapping.region, address, bytes, mapping, pagemap };
      }
      if (isVast(mapping)) unfoundPages += Math.max(0, mapping.residentPages - foundPages);
    }
    // Once a process has exited or called exec, these files read as empty, without an error.
    if (readSync(entries, buffer, 0, ENTRY_BYTES, 0) === 0) throw gone();
    const mapped = mappedMemoryFiles(`${proc}/${pid}`, mappings);
    return { unfoundPages, memoryFiles: [...mapped, ...openMemoryFiles(thread, devices)] };
  } finally {
    for (const file of files) closeSync(file);
  }
}
