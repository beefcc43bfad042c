import * as t from 'io-ts';
import {
  type Conditions,
  disks,
  firstConditions,
  stallDelays,
  workloads,
} from '../experiment/choices.js';
import { papersTuning, THRESHOLD_RANGE, type Tuning } from '../experiment/tuning.js';
import type { Shelf } from './shelf.js';

/** Everything that the user has chosen. Their text is kept apart, in `Drafts`. */
export interface Settings {
  readonly mode: 'sliders' | 'code';
  readonly tuning: Tuning;
  readonly conditions: Conditions;
  /** The name of the example or the draft that is in the editor. */
  readonly opened: string;
}

const KEY = 'settings';

const threshold = t.refinement(
  t.number,
  (value) => value >= THRESHOLD_RANGE.min && value <= THRESHOLD_RANGE.max,
);

const tuning = t.refinement(
  t.type({
    watermark: t.boolean,
    zeroing: t.boolean,
    stall: t.boolean,
    start: threshold,
    target: threshold,
    stallAbove: threshold,
  }),
  ({ start, target, stallAbove }) => start <= target && target <= stallAbove,
);

const conditions = t.type({
  workload: t.keyof(workloads),
  disk: t.keyof(disks),
  stallDelay: t.keyof(stallDelays),
});

function parsed(text = ''): Record<string, unknown> {
  try {
    return Object(JSON.parse(text)) as Record<string, unknown>;
  } catch {
    return {};
  }
}

/** A part that is damaged, or that an older page stored in another form, starts afresh. */
export function loadSettings(shelf: Shelf): Settings {
  const stored = parsed(shelf.get(KEY));
  return {
    mode: stored.mode === 'code' ? 'code' : 'sliders',
    tuning: tuning.is(stored.tuning) ? stored.tuning : papersTuning,
    conditions: conditions.is(stored.conditions) ? stored.conditions : firstConditions,
    opened: t.string.is(stored.opened) ? stored.opened : '',
  };
}

export const saveSettings = (shelf: Shelf, settings: Settings): void =>
  shelf.set(KEY, JSON.stringify(settings));
