import { existsSync } from 'node:fs';
import { Refusal } from '../file-error.js';
import { canFlushTlb } from '../live/accessed-bits.js';
import { Damon } from '../live/damon.js';
import { IdlePages } from '../live/idle-pages.js';
import type { PageLocator } from '../live/page-locator.js';
import { measureTouchSeconds } from '../live/touch-cost.js';
import type { Method } from '../recording/format.js';

/** Where `/proc` and `/sys` are. */
export interface Mounts {
  readonly proc: string;
  readonly sys: string;
}

export interface Watcher {
  readonly method: Method;
  readonly flushesTlb: boolean;
  /** What the program pays for each page that it touches in a window. */
  readonly touchSeconds: number;
  readonly locator?: PageLocator;
}

const BLIND: Watcher = { method: 'none', flushesTlb: false, touchSeconds: 0 };

/** `auto` never starts DAMON, of which a machine has one to share. */
export function chooseMethod(asked: Method | 'auto', mounts: Mounts): Watcher {
  const { proc, sys } = mounts;
  if (asked === 'none') return BLIND;
  if (!existsSync(`${proc}/self/clear_refs`)) {
    if (asked === 'auto') return BLIND;
    throw new Refusal('this kernel has no /proc/PID/clear_refs');
  }
  const flushesTlb = canFlushTlb(proc);
  const bits = { flushesTlb, touchSeconds: measureTouchSeconds(proc, flushesTlb) };
  if (asked === 'referenced') return { method: asked, ...bits };
  if (asked === 'damon') return { method: asked, ...bits, locator: Damon.open(sys) };
  try {
    return { method: 'idle', ...bits, locator: IdlePages.open(proc, sys) };
  } catch (error) {
    if (asked === 'auto' && error instanceof Refusal) return { method: 'referenced', ...bits };
    throw error;
  }
}
