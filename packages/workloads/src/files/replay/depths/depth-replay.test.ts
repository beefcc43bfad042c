import { codecs, paperGeometry } from '@mxtlab/compressor';
import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { LinePool } from '../../../line-pool.js';
import { seededRandom } from '../../../random.js';
import { accepted, mutationsOf, play, refusal, streamOf } from '../../files.fixture.js';
import { readRecording } from '../../recording/read-recording.js';
import { classOf } from '../../recording/depths.js';
import { recordingWorkload } from '../recording-workload.js';

const version3 = readFileSync(new URL('../../fixtures/version-3.rec', import.meta.url), 'utf8');
const read = (text) => readRecording(streamOf(text));
const workloadOf = async (text) => recordingWorkload('example', await accepted(read(text)));

/** The plan on a machine whose lines are pages, with its steps copied as they come. */
function planned(workload, values = {}, codec = 'lz4') {
  const geometry = { ...paperGeometry, lineBytes: 4096 };
  const pool = new LinePool(
    codecs.find(({ name }) => name === codec),
    geometry,
    seededRandom(1),
  );
  const defaults = Object.entries(workload.parameters).map(([key, it]) => [key, it.default]);
  const context = {
    realBytes: 2 ** 30,
    lineBytes: 4096,
    cpuSpeed: 1000,
    pool,
    random: seededRandom(2),
  };
  const plan = workload.plan({ ...Object.fromEntries(defaults), scale: 1, ...values }, context);
  const steps = Array.from(plan.programs[0].steps, (step) => {
    const copied = (key) => ({ [key]: [...step[key].subarray(0, step.count)] });
    return step.kind === 'access'
      ? {
          weight: 1,
          ...step,
          ...copied('lines'),
          ...copied('contents'),
          ...copied('computeSeconds'),
        }
      : step;
  });
  return { ...plan, pool, steps, accesses: steps.filter(({ kind }) => kind === 'access') };
}

describe('a recording of version 3', () => {
  it('locks, unlocks and lazily frees its pages, and maps its file', async () => {
    const { steps, accesses } = planned(await workloadOf(version3));
    expect(steps.filter(({ kind }) => kind !== 'access')).toEqual([
      { kind: 'read', page: 1, pages: 1, lock: true },
      { kind: 'read', page: 1, pages: 1, lock: false },
      { kind: 'free', page: 2, pages: 1, lazily: true },
    ]);
    const [, file, own, fileAgain] = accesses;
    expect([file.region.mapped, own.count, own.lines.includes(2), fileAgain.count]).toEqual([
      true,
      1 + 5,
      false,
      3,
    ]);
  });

  it.each([
    ['lz4', 16],
    ['zstd', 8],
  ])('has the sizes of %s', async (codec, thirtySeconds) => {
    const { accesses, pool, doubts } = planned(await workloadOf(version3), {}, codec);
    expect(Math.ceil(pool.compressedBytesOf(accesses[0].contents[0]) / 128)).toBe(thirtySeconds);
    expect(doubts.map(({ kind }) => kind)).not.toContain('other-codec');
  });

  it.each([
    ['"HfHH"', '"HfH"', 'line 2: zstdSizes should have a size code for each of 4'],
    ['"locked":[[1,1]]', '"locked":[[3,2]]', 'line 2: page 4 is locked, but it is not resident'],
    ['"lazy":[[2,1]]', '"lazy":[[2,1],[2,1]]', 'line 3: page 2 is lazy out of order'],
    ['[5]', '[-5]', 'line 3: depths.anonymous.0 should be a whole number'],
    ['[5]', `[${Array(700).fill(0)}]`, 'line 3: depths should have at most'],
    [',"ranByTheClock":false', '', 'line 1: ranByTheClock should be'],
    ['"formatVersion":3', '"formatVersion":2', 'line 1: method should be'],
  ])('is refused when it is damaged (%#)', async (before, after, message) => {
    expect(await refusal(read(version3.replace(before, after)))).toContain(message);
  });

  it('is refused, or replays in finite time, however it is damaged', async () => {
    const property = fc.asyncProperty(mutationsOf(Buffer.from(version3)), async (mutant) => {
      const result = await read(mutant)();
      if (result._tag === 'Left')
        return void expect(result.left.message).not.toMatch(/undefined|NaN/);
      const { seconds, notes } = play(recordingWorkload('mutant', result.right), {
        scale: 1,
        touches: 100,
      });
      expect([seconds < Infinity, notes]).toEqual([
        true,
        expect.not.stringMatching(/undefined|NaN/),
      ]);
    });
    await fc.assert(property, { numRuns: 200 });
  });
});

describe('the reuse of a made-up program', () => {
  const [PAGES, PER_SECOND] = [1024, 4096];
  const LOOKS = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64].map((it) => it / 64);
  const [header, first, later] = version3
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  const fill = {
    ...{
      ...first,
      files: [],
      locked: [],
      cpuSeconds: 0,
      watchedSeconds: 0,
      placed: [[0, 0, PAGES]],
    },
    ...{
      written: [[0, 'P'.repeat(4 * PAGES)]],
      pageSizes: 'P'.repeat(PAGES),
      zstdSizes: 'P'.repeat(PAGES),
    },
  };
  const recordingOf = (method, samples) =>
    workloadOf(
      [
        { ...header, method },
        fill,
        ...samples.map((it) => ({ ...later, lazy: [], cpuSeconds: 1, ...it })),
      ]
        .map((line) => JSON.stringify(line))
        .join('\n'),
    );
  const depthsOf = (depths) => {
    const anonymous = Array(classOf(PAGES) + 1).fill(0);
    for (const [depth, count] of depths) anonymous[classOf(depth)] += count;
    return { depths: { anonymous, files: [] } };
  };
  const filled = () => Array.from({ length: PAGES }, (_, page) => page);

  /** What each method would see of these references. */
  function seen(references) {
    const stack = filled().reverse();
    const depths = references.map((page) => {
      const at = stack.indexOf(page);
      stack.unshift(...stack.splice(at, 1));
      return [at + 1, 1];
    });
    const seconds = Array.from(
      { length: references.length / PER_SECOND },
      (_, at) => at * PER_SECOND,
    );
    const sampled = seconds.map((start) => {
      const within = (look = 0) => new Set(references.slice(start, start + look * PER_SECOND)).size;
      return {
        looks: LOOKS,
        used: [[0, LOOKS.map((look, at) => within(look) - within(LOOKS[at - 1]))]],
      };
    });
    return {
      exact: seconds.map((start) => depthsOf(depths.slice(start, start + PER_SECOND))),
      referenced: sampled,
    };
  }

  /** Under LRU, after every page has been written. */
  function missesOf(accesses, frames) {
    const cache = new Set();
    let misses = -PAGES;
    for (const { lines, weight } of accesses) {
      for (const page of lines) {
        if (!cache.delete(page)) misses += weight;
        if (cache.add(page).size > frames) cache.delete(cache.values().next().value);
      }
    }
    return misses;
  }

  it.each([
    ['uniform', (u) => u * PAGES],
    ['Zipf', (u) => PAGES ** u],
    ['a loop', (_, at) => at % 600],
    ['a hot set that drifts', (u, at) => (at / 64 + 300 * u) % PAGES],
  ])('misses under LRU as the program does: %s', async (_, draw) => {
    const random = seededRandom(1);
    const references = Array.from({ length: 6 * PER_SECOND }, (_, at) =>
      Math.floor(draw(random(), at)),
    );
    for (const [method, samples] of Object.entries(seen(references))) {
      const { accesses } = planned(await recordingOf(method, samples));
      for (const frames of [200, 450, 700]) {
        const truth = missesOf([{ lines: [...filled(), ...references], weight: 1 }], frames);
        const allowed = method === 'exact' ? 0.02 * truth + 20 : 0.2 * truth + 600;
        expect(Math.abs(missesOf(accesses, frames) - truth)).toBeLessThan(allowed);
      }
    }
  });

  // Each second has a million references to a hot set, and a thousand that go deep.
  const busy = (seconds) =>
    recordingOf(
      'exact',
      Array(seconds).fill(
        depthsOf([
          [100, 1e6],
          [900, 1000],
        ]),
      ),
    );
  const weighted = (accesses, of) =>
    accesses.reduce((sum, step) => sum + step.weight * of(step), 0);
  const timeOf = ({ computeSeconds }) => computeSeconds.reduce((sum, it) => sum + it + 115e-9, 0);

  it.each([10, 600])(
    'stands for %d s in slices of the same size, with its faults and its time',
    async (seconds) => {
      const { accesses } = planned(await busy(seconds), { slices: true, touches: 50_000 });
      // Each page is written once, and then has 16 references in which the kernel's lists settle.
      expect(accesses.reduce((sum, { count }) => sum + count, -17 * PAGES)).toBeLessThan(51_000);
      expect(missesOf(accesses, 500) / (1000 * seconds)).toBeCloseTo(1, 0.5);
      expect(weighted(accesses, timeOf) / seconds).toBeCloseTo(1, 1);
    },
  );

  it('keeps every deep reference without slices, and says below what size it faults too little', async () => {
    const { accesses, doubts } = planned(await busy(10), { touches: 50_000 });
    expect([missesOf(accesses, 500), accesses.every(({ weight }) => weight === 1)]).toEqual([
      expect.closeTo(10_000, -2),
      true,
    ]);
    expect(doubts).toContainEqual(
      expect.objectContaining({ kind: 'quick-reuse', faultsPerSecond: 2500 }),
    );
  });

  it.each([5e5, 5e6])(
    'makes %d references a second if it is told to, and only then lacks no rate',
    async (missRate) => {
      const workload = await busy(10);
      const [told, untold] = [{ missRate }, {}].map((more) =>
        planned(workload, { touches: 20_000, ...more }),
      );
      expect(weighted(told.accesses, ({ count }) => count) / (10 * missRate)).toBeCloseTo(1, 1);
      const lacksRate = ({ doubts }) => doubts.some(({ kind }) => kind === 'reference-rate');
      expect([told, untold].map(lacksRate)).toEqual([false, true]);
    },
  );
});
