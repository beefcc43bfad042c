import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { accepted, mutationsOf, play, refusal, streamOf } from '../files.fixture.js';
import { readRecording } from './read-recording.js';
import { recordingWorkload } from '../replay/recording-workload.js';

const version1 = readFileSync(new URL('../fixtures/version-1.rec', import.meta.url), 'utf8');
const read = (text) => readRecording(streamOf(text));
const workloadOf = async (text) => recordingWorkload('example', await accepted(read(text)));

it('opens a recording of format version 1', async () => {
  const { program, peakPages, meanRatio, endSeconds } = await accepted(read(version1));
  // Eight lines and their entries, in 0+0+1+2+4*4 sectors and then in 4+0+1+2+4*2.
  const ratios = [19, 15].map((sectors) => 8192 / (8 * 16 + sectors * 256));
  expect([program, peakPages, endSeconds]).toEqual(['example', 2, 5]);
  expect(meanRatio).toBeCloseTo((ratios[0] + ratios[1]) / 2, 12);
});

it.each([
  ['"formatVersion":1', '"formatVersion":4', 'line 1: its format version is 4'],
  ['mxtlab-recording', 'other', 'not a recording'],
  ['"lineBytes":1024', '"lineBytes":1000', 'line 1: lineBytes should be a line size'],
  ['"seconds":4', '"seconds":1', 'line 3: time runs backwards'],
  ['"seconds":4', '"seconds":1e999', 'line 3: seconds should be'],
  ['[[1,1]]', '[[1,4000000000]]', 'line 3: page 2 is freed, but it is not resident'],
  ['[2,"PPPP"]', '[4000000000,"PPPP"]', 'line 3: page 4000000000 comes before page 2'],
  ['PPPP', 'PP.P', 'line 3: page 2 is new'],
  ['PPPP', 'PPP', 'line 3: expected 4 size codes'],
  ['"samples":2', '"samples":3', 'line 4: expected 3 samples'],
  ['"samples":2}', '"sam', 'line 4: expected a sample in JSON'],
])('refuses %s changed to %s', async (before, after, message) => {
  expect(await refusal(read(version1.replace(before, after)))).toContain(message);
});

it('is refused, or replays in finite time within its machine, however it is damaged', async () => {
  const property = fc.asyncProperty(mutationsOf(Buffer.from(version1)), async (mutant) => {
    const result = await read(mutant)();
    if (result._tag === 'Left')
      return void expect(result.left.message).not.toMatch(/undefined|NaN/);
    const { seconds, peakLines } = play(recordingWorkload('mutant', result.right), { share: 0.01 });
    expect(seconds).toBeLessThan(Infinity);
    expect(peakLines).toBeLessThanOrEqual(40);
  });
  await fc.assert(property, { numRuns: 500 });
});

describe('a replay', () => {
  const sectorsIn = ({ memory, pool }) =>
    Object.fromEntries(
      [...memory].map(([line, id]) => {
        const bytes = pool.compressedBytesOf(id);
        return [line, bytes < 16 ? 0 : Math.ceil(bytes / 256)];
      }),
    );

  it('writes only what changed, in the recorded sectors and the recorded time', async () => {
    const played = play(await workloadOf(version1), { scale: 1 });
    expect(sectorsIn(played)).toEqual({ 0: 4, 1: 0, 2: 1, 3: 2, 8: 2, 9: 2, 10: 2, 11: 2 });
    expect(played.log).toHaveLength(8 + 1 + 4);
    expect(played.seconds).toBeCloseTo(5, 9);
  });

  it('is sized to the machine by default, over all its copies, and says so', async () => {
    const { peakLines, plan, notes } = play(await workloadOf(version1), {
      copies: 3,
      share: 900 / 1024,
    });
    expect([plan.programs.length, 3 * peakLines]).toEqual([3, 900 * 4]);
    expect(notes).toContain('in 3 copies, each at 150 times that size, to fit this machine');
  });

  it('reads all that is resident between samples, if asked', async () => {
    const workload = await workloadOf(version1);
    const readsIn = (reads) => play(workload, { scale: 1, reads }).reads;
    expect(readsIn('none')).toEqual([]);
    expect(readsIn('all')).toEqual([
      [0, 2],
      [0, 1],
      [2, 1],
    ]);
  });

  it('adds sizes up for longer lines, and says that they are not measured', async () => {
    const played = play(await workloadOf(version1), { scale: 1 }, { lineBytes: 4096 });
    expect(sectorsIn(played)).toEqual({ 0: Math.ceil((1024 + 15 + 256 + 288) / 256), 2: 8 });
    expect(played.notes).toContain('sizes that mxt gave on 1024-byte lines');
  });

  it('says when the recorder was killed', async () => {
    const { notes } = play(await workloadOf(version1.replace(/\{"endSeconds.*/, '')));
    expect(notes).toContain('cut off');
  });
});
