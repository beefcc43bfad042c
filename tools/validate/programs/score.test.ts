import { expect, it } from 'vitest';
import { isNear, scoreOf } from './score.js';
import { narrowed, TAKE_OFF_FAULTS, takeOffPages } from './take-off.js';

const pair = (linux, model) => ({ linux: { faults: linux }, model: { faults: model } });

it.each([70, 123, 160])(
  'finds a take-off at %d MiB, inside or outside the sizes that it starts from',
  async (knee) => {
    const run = (mebibytes) => ({
      mebibytes,
      freePages: mebibytes,
      faults: mebibytes > knee ? 0 : TAKE_OFF_FAULTS,
    });
    expect(takeOffPages(await narrowed([138, 128, 118].map(run), 1, run))).toBe(knee + 0.5);
  },
);

it('holds a factor of 2 either way, and a run that was killed only against another', () => {
  const pairs = [
    [10, 20],
    [10, 5],
    [null, null],
    [10, 21],
    [10, 4],
    [null, 10],
    [10, null],
  ];
  expect(pairs.map(([linux, model]) => isNear(pair(linux, model)))).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
    false,
  ]);
});

it('misses the targets with three cases of five, or with one take-off 16% off', () => {
  const score = (models, model) =>
    scoreOf([{ cases: models.map((it) => pair(1, it)), takeOff: { linux: 100, model } }]);
  expect(score([1, 1, 1, 1, 9], 114)).toMatchObject({ faultsMet: true, takeOffMet: true });
  expect(score([1, 1, 1, 9, 9], 84)).toMatchObject({ faultsMet: false, takeOffMet: false });
});
