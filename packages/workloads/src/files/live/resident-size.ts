import { readdirSync, readFileSync } from 'node:fs';
import { PAGE_BYTES } from '../../step.js';
import { ifReadable } from './access-errors.js';
import { readStat } from './process-tree.js';
import { hasMemory } from './resident-pages.js';

/** Linux's PF_FORKNOEXEC. */
const FORKED = 0x40;

/** A process's resident memory, by the kernel's counters. */
export interface ResidentSize {
  readonly pages: number;
  /** The most that it has held. */
  readonly peakPages: number;
  /** Of files and shared memory. */
  readonly objectPages: number;
  /** The rest, less what it may still share with the process that forked it. */
  readonly ownPages: number;
}

/** Once the main thread has exited, the memory shows only through the others. */
function statusText(folder: string): string {
  const own = readFileSync(`${folder}/status`, 'latin1');
  if (own.includes('VmRSS:')) return own;
  const thread = readdirSync(`${folder}/task`).find((id) => hasMemory(`${folder}/task/${id}`));
  return thread ? readFileSync(`${folder}/task/${thread}/status`, 'latin1') : own;
}

export const residentSize = (pid: number, proc: string): ResidentSize | undefined =>
  ifReadable(() => {
    const status = statusText(`${proc}/${pid}`);
    const pagesIn = (name: string): number =>
      (1024 * Number(new RegExp(`^${name}:\\s*(\\d+)`, 'm').exec(status)?.[1] ?? 0)) / PAGE_BYTES;
    const [pages, objectPages] = [pagesIn('VmRSS'), pagesIn('RssFile') + pagesIn('RssShmem')];
    const field = readStat(pid, proc);
    // A page that it did not inherit cost it a fault.
    const faults = Number(field(9)) & FORKED ? Number(field(10)) : Infinity;
    const ownPages = Math.min(pages - objectPages, faults);
    return { pages, peakPages: pagesIn('VmHWM'), objectPages, ownPages };
  });
