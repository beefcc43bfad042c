import { deviceOf } from '../../live/in-memory-devices.js';
import { EVENT, kindAt, valueAt } from './events.js';
import { TracedPages } from './traced-pages.js';
import { TracedSpace } from './traced-space.js';

/** What the recorder hears as the events are followed. */
export interface TraceListener {
  /** A process stands still, about to give up so many pages that no other has. */
  leaving(pages: number): void;
  /** A packet has ended. */
  worked(): void;
}

/** Follows the events of all traced processes. */
export class Trace {
  readonly pages = new TracedPages();
  /** By pid. */
  readonly spaces = new Map<number, TracedSpace>();
  instructions = 0;
  private readonly unborn = new Map<number, TracedSpace>();

  constructor(
    private readonly inMemoryDevices: ReadonlySet<string>,
    private readonly listener: TraceListener,
  ) {}

  /** Takes the whole packets among the first `count` events, and says how many events those are. */
  follow(words: Uint32Array, count: number): number {
    while (count > 0 && kindAt(words, count - 1) !== EVENT.WORKED) count--;
    let [pid, space] = [0, new TracedSpace(this.pages)];
    for (let at = 0; at < count; at++) {
      const kind = kindAt(words, at);
      const value = valueAt(words, at);
      if (kind <= EVENT.STORE) space.refer(value, kind === EVENT.STORE);
      else if (kind === EVENT.FROM) space = this.spaces.get((pid = value)) ?? this.start(pid);
      else if (kind === EVENT.BORN) space = this.start(pid, value);
      else if (kind !== EVENT.MORE) {
        this.change(pid, space, kind, value, (nth) => valueAt(words, at + nth));
      }
    }
    return count;
  }

  end(pid: number): void {
    this.spaces.get(pid)?.unmap(0, Infinity);
    this.spaces.delete(pid);
  }

  private start(pid: number, fork = 0): TracedSpace {
    this.end(pid);
    const space = this.unborn.get(fork) ?? new TracedSpace(this.pages);
    this.unborn.delete(fork);
    this.spaces.set(pid, space);
    return space;
  }

  private change(
    pid: number,
    space: TracedSpace,
    kind: number,
    value: number,
    more: (nth: number) => number,
  ): void {
    const [start, end] = [value, value + more(1)];
    switch (kind) {
      case EVENT.WORKED:
        this.instructions += value;
        return this.listener.worked();
      case EVENT.MAPPED_PRIVATE:
      case EVENT.MAPPED_SHARED: {
        const isOnDisk = more(2) !== 0 && !this.inMemoryDevices.has(deviceOf(more(2)));
        return space.map({
          ...{ start, end, object: `${more(2)}:${more(3)}`, shift: more(4) - start },
          kind: isOnDisk ? 'files' : 'anonymous',
          isShared: kind === EVENT.MAPPED_SHARED,
        });
      }
      case EVENT.UNMAPPED:
        return space.unmap(start, end);
      case EVENT.DISCARDED:
        return space.discard(start, end);
      case EVENT.MOVED:
        return space.move(start, end, more(2));
      case EVENT.LEAVING:
        return this.listener.leaving(space.ownPagesIn(start, end));
      case EVENT.FORKED:
        return void this.unborn.set(value, space.fork());
      case EVENT.ENDED:
        return this.end(pid);
    }
  }
}
