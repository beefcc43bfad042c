import type { Sample } from '@mxtlab/simulator';
import { MIB, type Point, rateOf, valuesOf } from '../timelines/series.js';
import type { Range } from './scale.js';

// What is drawn of a machine with two nodes.

export const dramInUse = (samples: readonly Sample[]): Point[] =>
  valuesOf(samples, ({ realBytes, tierBytes = 0 }) => (realBytes - tierBytes) / MIB);

const thousandsOf =
  (field: keyof Sample) =>
  (samples: readonly Sample[], zoom?: Range): Point[] =>
    rateOf(samples, (sample) => (sample[field] ?? 0) / 1000, zoom);

export const demotionsOf = thousandsOf('pagesDemoted');
export const promotionsOf = thousandsOf('pagesPromoted');
export const writeFaultsOf = thousandsOf('writeFaults');
