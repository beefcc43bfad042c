import { rounded } from '../search/draw.js';
import type { Shrinking } from '../search/shrink.js';
import type { Attack } from './attack.js';

const scaled =
  (name: 'rate' | 'hotSize' | 'coldSize', factor: number) =>
  (attack: Attack): Partial<Attack> => ({ [name]: Math.max(0.01, rounded(attack[name] * factor)) });

/** One process that allocates random data as fast as it can. */
const plainest: Attack = {
  ...{ coldSize: 0, hotSize: 0.8, fileSize: 0, coldRandom: 0, hotRandom: 1, earlierRandom: 0 },
  ...{ allocates: true, rate: 1, processes: 1, bursts: 1, delayPolls: 0, gapPolls: 1, lives: 1 },
  readsBack: false,
};

const simplifications: Shrinking<Attack>['simplifications'] = [
  () => ({ fileSize: 0 }),
  () => ({ readsBack: false }),
  ({ feints }) => (feints ? { feints: false } : {}),
  ({ earnsRights }) => (earnsRights ? { earnsRights: false } : {}),
  () => ({ lives: 1 }),
  () => ({ bursts: 1 }),
  () => ({ processes: 1 }),
  () => ({ delayPolls: 0 }),
  () => ({ hotRandom: 1 }),
  ({ coldSize, hotSize }) => ({ coldSize: 0, hotSize: Math.min(0.9, rounded(coldSize + hotSize)) }),
  () => ({ allocates: true }),
  ({ allocates }) => (allocates ? {} : { earlierRandom: 0 }),
  scaled('rate', 0.5),
  scaled('rate', 0.85),
  scaled('hotSize', 0.8),
  (attack) => (attack.coldSize > 0 ? scaled('coldSize', 0.7)(attack) : {}),
];

export const attackShrinking: Shrinking<Attack> = {
  plainest: [plainest, { ...plainest, allocates: false }],
  simplifications,
};
