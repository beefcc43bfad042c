import type { Task } from '../cpu/task.js';
import type { AddressSpace } from './address-space.js';
import type { Mappings } from './mappings.js';

/** Who has locked which pages of shared memory and of files. A page is locked while anyone has. */
export class Locks {
  private readonly holders = new Map<AddressSpace, Map<Task, Set<number>>>();

  constructor(private readonly mappings: Mappings) {}

  /** The page must be in memory, and not in transfer. */
  take(process: Task, space: AddressSpace, page: number): void {
    this.mappings.lock(space, space.entry(page) - 1);
    if (space === process.space) return;
    const holders = this.holders.get(space) ?? new Map<Task, Set<number>>();
    this.holders.set(space, holders.set(process, (holders.get(process) ?? new Set()).add(page)));
  }

  release(process: Task, space: AddressSpace, page: number): void {
    const holders = this.holders.get(space);
    if (holders) {
      holders.get(process)?.delete(page);
      for (const pages of holders.values()) if (pages.has(page)) return;
    }
    if (space.entry(page) > 0) this.mappings.unlock(space, space.entry(page) - 1);
  }

  releaseAll(process: Task): void {
    for (const [space, holders] of this.holders) {
      const pages = holders.get(process) ?? [];
      holders.delete(process);
      for (const page of pages) this.release(process, space, page);
    }
  }
}
