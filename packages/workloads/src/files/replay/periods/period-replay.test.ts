import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../random.js';
import { accepted, mutationsOf, play, refusal, streamOf } from '../../files.fixture.js';
import { readRecording } from '../../recording/read-recording.js';
import { recordingWorkload } from '../recording-workload.js';

const version2 = readFileSync(new URL('../../fixtures/version-2.rec', import.meta.url), 'utf8');
const read = (text) => readRecording(streamOf(text));
const workloadOf = async (text) => recordingWorkload('example', await accepted(read(text)));
const byPage = { lineBytes: 4096 };

describe('a recording of version 2', () => {
  it('replays in its CPU time, and touches only the pages in use', async () => {
    const workload = await workloadOf(version2);
    const { log, seconds, notes } = play(workload, { scale: 1 }, byPage);
    expect(log.slice(0, 4)).toEqual(['store 0', 'store 1', 'store 2', 'load 0']);
    expect(log.slice(4).sort()).toEqual([...Array(3).fill('load 2'), ...Array(3).fill('store 0')]);
    expect(seconds).toBeCloseTo(2.5, 5);
    expect(play(workload, { scale: 1, pace: 'wall' }).seconds).toBeCloseTo(5, 5);
    expect(notes).toContain('idle-page tracking');
  });

  it('maps its files, and has sizes for lines and for whole pages', async () => {
    const workload = await workloadOf(version2);
    const pool = (machine) => {
      const { memory, pool } = play(workload, { scale: 1 }, machine);
      return [...memory.values()].map((id) => Math.ceil(pool.compressedBytesOf(id) / 256));
    };
    expect([pool({}).slice(2), pool(byPage)]).toEqual([
      [1, 2, 2, 2, 2, 2],
      [8, 8],
    ]);
    const { pool: lines } = play(workload, { scale: 1 });
    const context = {
      realBytes: 2 ** 22,
      lineBytes: 1024,
      cpuSpeed: 1,
      pool: lines,
      random: seededRandom(1),
    };
    const steps = [
      ...workload.plan({ scale: 3, copies: 1, reads: 'recorded', touches: 99 }, context).programs[0]
        .steps,
    ];
    expect(steps.find(({ region }) => region).region).toMatchObject({ kind: 'file', pages: 3 });
  });

  it.each([
    [
      '"hugePages":0}\n{"end',
      '"hugePages":0,"unreadPages":256}\n{"end',
      '1.0 MiB more than was recorded',
    ],
    ['"hugePages":0', '"hugePages":512', '2.0 MiB was in huge pages'],
    ['"cpuSeconds":1,', '"cpuSeconds":2,', 'went unseen for 57% of its CPU time'],
    ['true', 'false', 'in the TLB'],
  ])('notes what it may have missed (%#)', async (before, after, note) => {
    expect(play(await workloadOf(version2)).notes).not.toContain(note);
    expect(play(await workloadOf(version2.replace(before, after))).notes).toContain(note);
  });

  it.each([
    ['"idle"', '"magic"', 'line 1: method should be'],
    ['"cpuSeconds":1,', '', 'line 2: cpuSeconds should be'],
    ['"HfPP"', '"HfP"', 'line 2: pageSizes should have a size code for each of 4'],
    ['[[0,0,3],', '[[0,0,2],', 'line 2: page 2 is new, so it needs a mapping'],
    ['[1,3,1]', '[1,3,4000000000]', 'line 2: page 4 is placed, but it is not resident'],
    ['"files":[],', '"files":[[0,1]],', 'line 3: page 0 is listed in files, but it is not new'],
    ['[0.5,1.5]', '[0.5,0.5]', 'line 3: each of its looks should come later'],
    ['[2,0]', '[2]', 'line 3: mapping 0 should have a count for each look'],
    ['BQ==', 'B?==', 'line 3: touched should be base64'],
  ])('is refused with %s changed to %s', async (before, after, message) => {
    expect(await refusal(read(version2.replace(before, after)))).toContain(message);
  });

  it('is refused, or replays in finite time, however it is damaged', async () => {
    const property = fc.asyncProperty(mutationsOf(Buffer.from(version2)), async (mutant) => {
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
    await fc.assert(property, { numRuns: 300 });
  });
});

describe('the reuse of a made-up program', () => {
  const [PAGES, PER_SECOND, LOOKS] = [
    256,
    1024,
    [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64].map((it) => it / 64),
  ];
  const [header, first] = version2
    .split('\n')
    .slice(0, 2)
    .map((line) => JSON.parse(line));

  /** What a recorder would see of these references. */
  function recordingOf(references, namesPages = false) {
    const fill = {
      written: [[0, 'P'.repeat(4 * PAGES)]],
      pageSizes: 'P'.repeat(PAGES),
      placed: [[0, 0, PAGES]],
    };
    const samples = Array.from({ length: references.length / PER_SECOND }, (_, at) => {
      const within = (seconds) =>
        new Set(references.slice(at * PER_SECOND, (at + seconds) * PER_SECOND));
      const counts = LOOKS.map(
        (seconds, look) => within(seconds).size - within(LOOKS[look - 1] ?? 0).size,
      );
      const bits = Buffer.alloc(namesPages ? PAGES / 8 : 0);
      for (const page of within(1)) bits[page >> 3] |= 1 << (page % 8);
      return {
        written: [],
        pageSizes: '',
        placed: [],
        looks: LOOKS,
        used: [[0, counts]],
        touched: bits.toString('base64'),
      };
    });
    const lines = [fill, ...samples].map((sample) => ({ ...first, files: [], ...sample }));
    return workloadOf([header, ...lines].map((line) => JSON.stringify(line)).join('\n'));
  }

  const replayed = (workload, values = {}) =>
    play(workload, { scale: 1, ...values }, byPage)
      .log.slice(PAGES)
      .map((line) => Number(line.split(' ')[1]));

  function missesOf(references, frames) {
    const cache = new Set();
    return references.filter((page) => {
      const hit = cache.delete(page);
      if (cache.add(page).size > frames) cache.delete(cache.values().next().value);
      return !hit;
    }).length;
  }

  const drawn = (draw) => {
    const random = seededRandom(1);
    return Array.from({ length: 8 * PER_SECOND }, (_, at) => Math.floor(draw(random(), at)));
  };

  it.each([
    ['uniform', (u) => u * PAGES],
    ['Zipf', (u) => PAGES ** u],
    ['a loop', (_, at) => at % 128],
  ])('misses under LRU as the program does, to a quarter: %s', async (_, draw) => {
    const references = drawn(draw);
    const replay = replayed(await recordingOf(references));
    for (const frames of [48, 96, 160]) {
      expect(Math.abs(missesOf(replay, frames) / missesOf(references, frames) - 1)).toBeLessThan(
        0.25,
      );
    }
  });

  it('touches the very pages that the kernel named, as they move', async () => {
    const references = drawn((_, at) => 32 * Math.floor(at / PER_SECOND) + (at % 32));
    expect(replayed(await recordingOf(references, true)).map((page) => page >> 5)).toEqual(
      references.map((page) => page >> 5),
    );
  });

  it('keeps to its budget of touches with the same pages', async () => {
    const replay = replayed(await recordingOf(drawn((_, at) => at % 64)), { touches: 2000 });
    expect([replay.length > 1600 && replay.length <= 2000, new Set(replay).size]).toEqual([
      true,
      64,
    ]);
  });
});
