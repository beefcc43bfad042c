import { quoted } from '../file-error.js';

/** A trace is replayed in one address space, whatever wrote it. */
export function mixedProcesses(pids: ReadonlySet<string>, advice: string): string[] {
  if (pids.size < 2) return [];
  const some = [...pids].slice(0, 3).map(quoted).join(', ') + (pids.size > 3 ? ', ...' : '');
  return [`It mixes ${pids.size} processes (${some}) in one address space; ${advice}.`];
}
