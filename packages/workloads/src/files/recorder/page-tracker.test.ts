import { compressedBytes, mxt, paperGeometry, sectorsFor } from '@mxtlab/compressor';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { noise } from '../files.fixture.js';
import { PageTracker } from './page-tracker.js';
import { ResidentSet } from '../recording/resident-set.js';

const lines = [0, 3, 100, 220, 240, 500, 700, 1024].map((length) => noise(1024).fill(0, length));
const pageOf = (kinds) => new Uint8Array(Buffer.concat(kinds.map((kind) => lines[kind])));
const facts = { mapping: 'heap', isFile: false, wasTouched: false };
const storedBytes = (kind) =>
  16 + 256 * sectorsFor(compressedBytes(mxt, lines[kind]), paperGeometry);

it('gives changes that add up to each snapshot, with page numbers that stay dense', () => {
  const page = fc.tuple(
    fc.nat(7),
    fc.constantFrom(0, 1, 511, 512, 2 ** 35),
    fc.array(fc.nat(7), { minLength: 4, maxLength: 4 }),
  );
  const snapshot = fc.uniqueArray(page, {
    minLength: 1,
    selector: ([owner, at]) => `${owner % 2} ${at}`,
  });
  fc.assert(
    fc.property(fc.array(snapshot), (snapshots) => {
      const [tracker, resident] = [new PageTracker(mxt, 1024), new ResidentSet(paperGeometry)];
      for (const pages of snapshots) {
        for (const [owner, at, kinds] of pages)
          tracker.see(`${owner % 2}`, at * 4096, pageOf(kinds), facts);
        resident.apply(tracker.endSample()());
        const stored = pages
          .flatMap(([, , kinds]) => kinds.map(storedBytes))
          .reduce((a, b) => a + b);
        expect([resident.pages, resident.ratio]).toEqual([
          pages.length,
          (pages.length * 4096) / stored,
        ]);
        expect(resident.extent).toBeLessThanOrEqual(10);
      }
    }),
    { numRuns: 50 },
  );
});

it('notes a change of content that leaves the size alone, and nothing else', () => {
  const [tracker, page] = [new PageTracker(mxt, 1024), pageOf([7, 7, 7, 7])];
  const look = () => (tracker.see('one', 0, page, facts), tracker.endSample()());
  expect(look().written).toEqual([[0, 'ffff']]);
  expect(look()).toMatchObject({ freed: [], written: [], placed: [] });
  page[2048] ^= 0x80;
  expect(look().written).toEqual([[0, '..f.']]);
});

it('keeps the pages of a process that ends while it is read, until the next sample', () => {
  const tracker = new PageTracker(mxt, 1024);
  for (const address of [0, 4096]) tracker.see('one', address, new Uint8Array(4096), facts);
  tracker.endSample()();
  tracker.keep('one');
  expect([tracker.endSample()().freed, tracker.endSample()().freed]).toEqual([[], [[0, 2]]]);
});
