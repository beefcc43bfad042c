import type { Sample } from '@mxtlab/simulator';
import { MIB, PAGES_PER_MIB, type Point, rateOf, valuesOf } from '../timelines/series.js';
import type { Timeline } from '../timelines/timeline.js';
import type { Range } from './scale.js';
import type { Level } from './time-panel.js';

// What is drawn of a machine with DRAM alone, where there is no utilization to draw.

export const dramLevel = (dramBytes: number): Level => ({
  text: `${Math.round(dramBytes / MIB)} MiB of DRAM`,
  value: dramBytes / MIB,
  solid: true,
});

export const usesPool = ({ samples }: Timeline): boolean =>
  samples.some(({ poolStores = 0 }) => poolStores > 0);

export const mebibytesOf = (samples: readonly Sample[], field: keyof Sample): Point[] =>
  valuesOf(samples, (sample) => (sample[field] ?? 0) / MIB);

/** A running count of pages, in MiB/s. */
export const flowOf = (samples: readonly Sample[], field: keyof Sample, zoom?: Range): Point[] =>
  rateOf(samples, (sample) => (sample[field] ?? 0) / PAGES_PER_MIB, zoom);

export const FAULTS_AXIS = 'thousands a second';

export const faultsOf = (samples: readonly Sample[], zoom?: Range): Point[] =>
  rateOf(samples, ({ majorFaults = 0 }) => majorFaults / 1000, zoom);
