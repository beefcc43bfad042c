import type { RunResult } from '@mxtlab/simulator';
import { isOnLinux } from './engines.js';
import { entryOf } from './settings.js';

export const hasDaemon = (run: RunResult): boolean => run.strategies.daemon !== undefined;

/** The strategies that the machine consults, with their values, as one key. */
export function heardOf(run: RunResult, ignored: readonly string[] = []): string {
  const written = Object(entryOf(run, 'policy')) as Record<string, unknown>;
  const deaf = [...ignored, ...(run.idleSlots ?? []), ...(isOnLinux(run) ? ['reclaim'] : [])];
  const heard = Object.entries(run.strategies).filter(([slot]) => !deaf.includes(slot));
  return JSON.stringify(heard.map(([slot, name]) => written[slot] ?? name));
}
