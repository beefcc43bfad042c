import { closeSync, constants, openSync, readdirSync, readFileSync, writeSync } from 'node:fs';
import { type Mapping, readMappings } from './mappings.js';
import { ifReadable } from './access-errors.js';
import { hasMemory } from './resident-pages.js';

/** Nothing if the process has gone, or may not be touched. */
function throughThread<A>(pid: number, proc: string, use: (thread: string) => A): A | undefined {
  return ifReadable(() => {
    const threads = readdirSync(`${proc}/${pid}/task`).map((id) => `${proc}/${pid}/task/${id}`);
    const thread = threads.find(hasMemory);
    return thread === undefined ? undefined : use(thread);
  });
}

const [CLEAR_ACCESSED, CLEAR_SOFT_DIRTY] = ['1', '4'];

/**
 * A page that stays in the TLB is not marked again, and only the clearing of soft-dirty bits flushes
 * it. That does nothing else on a kernel without them. On one with them it would slow every write,
 * and corrupt a program whose garbage collector relies on them.
 */
export const canFlushTlb = (proc: string): boolean =>
  !/^VmFlags:.* sd\b/m.test(readFileSync(`${proc}/self/smaps`, 'latin1'));

/** Makes every page of a process count as untouched. Says whether it could. */
export const clearAccessedBits = (pid: number, proc: string, flushesTlb: boolean): boolean =>
  throughThread(pid, proc, (thread) => {
    const file = openSync(`${thread}/clear_refs`, constants.O_WRONLY);
    try {
      writeSync(file, CLEAR_ACCESSED);
      if (flushesTlb) writeSync(file, CLEAR_SOFT_DIRTY);
      return true;
    } finally {
      closeSync(file);
    }
  }) ?? false;

/** Nothing if the process ended meanwhile, since `smaps` then stops short without an error. */
export const countAccessedBits = (pid: number, proc: string): readonly Mapping[] | undefined =>
  throughThread(pid, proc, (thread) => {
    const { mappings } = readMappings(thread);
    return hasMemory(thread) ? mappings : undefined;
  });
