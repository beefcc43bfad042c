import { capacityVerdict, renderCapacityText } from '@mxtlab/report';
import { defineWorkload } from '@mxtlab/simulator';
import { expect, it } from 'vitest';
import { capacity } from './capacity.js';
import { certaintyOf } from './certainty.js';
import { madeUp } from './made-up.fixture.js';

const MiB = 2 ** 20;
const doubt = (kind, more) => ({ kind, text: `Of ${kind}.`, nextStep: 'Do this.', ...more });

const subject = { peakBytes: 100, hasController: false, compresses: true, isVariant: false };
const answer = { leastBytes: 50, isSmallest: false, faultsPerSecond: 400 };

it.each([
  ['quick-reuse', { bytes: 60, faultsPerSecond: 900 }, {}, 'estimate'],
  ['quick-reuse', { bytes: 10, faultsPerSecond: 800 }, {}, 'lower-bound'],
  ['quick-reuse', { bytes: 60, faultsPerSecond: 900 }, { isSmallest: true }, 'lower-bound'],
  ['quick-reuse', { bytes: 40, faultsPerSecond: 900 }, { isSmallest: true }, 'estimate'],
  ['work-unseen', { share: 0.5 }, {}, 'estimate'],
  ['work-unseen', { share: 0.6 }, {}, 'lower-bound'],
  ['memory-unseen', { bytes: 4 }, {}, 'estimate'],
  ['memory-unseen', { bytes: 6 }, {}, 'lower-bound'],
  ['memory-unseen', { bytes: 101 }, {}, 'withheld'],
  ['reference-rate', {}, {}, 'estimate'],
])('weighs %s of %j, given %j, as %s', (kind, more, given, expected) => {
  const doubts = [doubt(kind, more)];
  expect(certaintyOf(doubts, subject, { ...answer, ...given })).toEqual({
    kind: expected,
    doubts: expected === 'estimate' ? [] : doubts,
  });
});

async function studyOf(machines, doubtsOn, seen = []) {
  const evaluate = madeUp(({ usable }) => (usable < 800 ? 9 : 0), seen, doubtsOn);
  const { right: study } = await capacity({ machines }, { evaluate, inputs: [] });
  return { ...study, text: renderCapacityText(study).replace(/\s+/g, ' ') };
}

it('says "at least" and claims no saving, and prints only what bears on the answer', async () => {
  const kinds = ['reads-unseen', 'reference-rate', 'other-codec', 'huge-pages'];
  const study = await studyOf(['server'], () => kinds.map((kind) => doubt(kind)));
  expect(capacityVerdict(study)).toMatch(
    /at least 8\d\d MiB on server\..* Of reads-unseen. Do this./,
  );
  expect(study.text).toMatch(/Warning: Of huge-pages.*server at least 8\d\d/);
  expect(study.text).not.toMatch(/reference-rate|other-codec|memory.max|% of/);
  expect(study.doubts.map(({ kind }) => kind).sort()).toEqual(kinds.toSorted());
  expect(study.notes).toContain('Warning: Of reads-unseen. Do this.');
});

it("searches no tier without a rate, and passes off no codec's sizes as another's", async () => {
  const seen = [];
  const doubtsOn = ({ swap }) => [
    doubt('reference-rate'),
    ...(swap.codec === 'zstd' ? [doubt('other-codec')] : []),
  ];
  const { machines, text } = await studyOf(['zram', 'tiered'], doubtsOn, seen);
  const withheld = { leastBytes: null, certainty: { kind: 'withheld' } };
  expect(machines).toMatchObject([
    { certainty: { kind: 'estimate' }, variants: [withheld] },
    withheld,
  ]);
  expect(seen.filter(({ physicalBytes }) => physicalBytes > 0)).toEqual([]);
  expect(text).toContain(
    'No prediction for zstd: Of other-codec. Do this. No prediction for tiered',
  );
});

it('gives no size for a workload that missed more than it holds', async () => {
  const workload = defineWorkload({
    name: 'glimpse',
    help: 'a page of many',
    plan: (_, { pool }) => ({
      programs: [
        { name: 'it', steps: [{ kind: 'write', page: 0, pages: 1, content: pool.mix(1) }] },
      ],
      notes: ['It is blue.'],
      doubts: [doubt('memory-unseen', { bytes: 76 * MiB })],
    }),
  });
  const { right: study } = await capacity({ machine: 'zram', workload });
  expect(capacityVerdict(study)).toMatch(
    /^No size can be given. Of memory-unseen. Do this. --confirm/,
  );
  expect(study.notes).toEqual(['Of memory-unseen.', 'It is blue.']);
});
