import { closeSync, openSync, readdirSync, readFileSync, readSync } from 'node:fs';
import { errorCode, Refusal } from '../file-error.js';
import { isMappedFile } from '../image/mapped-file.js';
import type { MemoryPiece, MemoryRegion } from '../image/memory.js';

const PIECE_BYTES = 2 ** 20;
const ENTRY_BYTES = 8;
const WINDOW_PAGES = 2 ** 14;
/** Bit 63 of an entry in `pagemap`. */
const PRESENT = 1n << 63n;

export interface ResidentPiece extends MemoryPiece {
  /** User addresses stay under 2^53 unless a program asks for more. */
  readonly address: number;
}

interface Mapping {
  readonly region: MemoryRegion;
  readonly start: number;
  readonly end: number;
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

/** Mappings with anything resident, less those of devices, where a read can have an effect. */
function readMappings(thread: string): { mappings: Mapping[]; hostPageBytes: number } {
  const mappings: Mapping[] = [];
  let hostPageBytes = Infinity;
  for (const entry of readFileSync(`${thread}/smaps`, 'utf8').split(/^(?=[\da-f]+-)/m)) {
    const [, start, end, permissions, name] =
      /^(\w+)-(\w+) (...)\S* \S+ \S+ \d+ *(.*)/.exec(entry) ?? [];
    const kiB = (field: string) =>
      Number(new RegExp(`^${field}: +(\\d+)`, 'm').exec(entry)?.[1] ?? 0);
    if (!start || !end) continue;
    hostPageBytes = Math.min(hostPageBytes, 1024 * (kiB('KernelPageSize') || 4));
    if (kiB('Rss') + kiB('Shared_Hugetlb') + kiB('Private_Hugetlb') === 0) continue;
    if (/^VmFlags:.* (io|pf)\b/m.test(entry)) continue;
    const region = {
      address: BigInt(`0x${start}`),
      permissions,
      name: name || undefined,
      mappedFile: isMappedFile(name),
    };
    mappings.push({ region, start: parseInt(start, 16), end: parseInt(end, 16) });
  }
  return { mappings, hostPageBytes };
}

/** Stretches of present pages, each at most a piece long. */
function* presentRuns(pagemap: number, { start, end }: Mapping, pageBytes: number) {
  const entries = new BigUint64Array(Math.min(WINDOW_PAGES, (end - start) / pageBytes));
  for (let first = start / pageBytes; first < end / pageBytes; first += entries.length) {
    const wanted = Math.min(entries.length, end / pageBytes - first) * ENTRY_BYTES;
    const count = readSync(pagemap, entries, 0, wanted, first * ENTRY_BYTES) / ENTRY_BYTES;
    for (let at = 0; at < count;) {
      const from = at;
      while (at < count && entries[at]! >= PRESENT && (at - from) * pageBytes < PIECE_BYTES) at++;
      if (at === from) at++;
      else yield { address: (first + from) * pageBytes, length: (at - from) * pageBytes };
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

function hasMemory(thread: string): boolean {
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
function openMemory(pid: number) {
  for (const id of readdirSync(`/proc/${pid}/task`)) {
    const thread = `/proc/${pid}/task/${id}`;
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
export function* residentPages(pid: number): Generator<ResidentPiece> {
  const { files, mappings, hostPageBytes } = openMemory(pid);
  try {
    const [memory, pagemap] = files;
    const buffer = new Uint8Array(PIECE_BYTES);
    for (const mapping of mappings) {
      for (const { address, length } of presentRuns(pagemap, mapping, hostPageBytes)) {
        const bytes = readMemory(memory, buffer.subarray(0, length), address);
        if (bytes.length > 0) yield { region: mapping.region, address, bytes };
      }
    }
    // Once a process has exited or called exec, these files read as empty, without an error.
    if (readSync(pagemap, buffer, 0, ENTRY_BYTES, 0) === 0) throw gone();
  } finally {
    for (const file of files) closeSync(file);
  }
}
