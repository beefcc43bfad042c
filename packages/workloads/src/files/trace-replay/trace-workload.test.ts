import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { accepted, noise, pathOf, play, refusal, saved } from '../files.fixture.js';
import { openWorkload } from '../open-workload.js';
import { inputFiles } from '../reference.js';

const open = (text, content = '') => accepted(openWorkload(`trace:${saved(text)}${content}`));
const short = '449 1024\n899 140737488355328 3072\n';

it('runs once, at 450 million instructions a second times the CPU speed', async () => {
  const { log, seconds } = play(await open(short), {}, { cpuSpeed: 3 });
  expect(log).toEqual(['load 1', 'load 4', 'store 3']);
  expect(seconds * 1e6).toBeCloseTo(1, 5);
});

it("follows the machine's line size", async () => {
  expect(play(await open(short), {}, { lineBytes: 256 }).log).toEqual([
    'load 4',
    'load 16',
    'store 12',
  ]);
});

it('is looped, copied or marked only when asked', async () => {
  const { log, plan } = play(await open(short), { passes: 2, copies: 3, warmUp: 4 });
  expect(log.join()).toBe('load 1,load 4,store 3,load 1,warm,load 4,store 3');
  expect(plan.programs).toHaveLength(3);
});

it('replays a trace too long to be held in memory, in order and more than once', async () => {
  const lines = Array.from({ length: 40_000 }, (_, at) => at % 1001);
  const workload = await open(lines.map((line) => `LD ${line * 1024}`).join('\n'));
  const expected = lines.map((line) => `load ${line}`).join();
  expect([play(workload).log.join(), play(workload).log.join()]).toEqual([expected, expected]);
});

it('takes its content from a mix, an image or a recording, and says which', async () => {
  const mix = play(await open(short), { random: 0 });
  expect([...mix.plan.programs[0].preloaded]).toEqual([0]);
  expect(mix.notes).toContain('a mix of 0.0% random bytes');

  const page = noise(4096);
  const image = play(await open(short, `+image:${saved(page, 'app.core')}`));
  expect(page.subarray(3072).equals(image.pool.bytesOf(image.memory.get(3)))).toBe(true);
  expect(image.notes).toMatch(/content comes from .*app\.core/);

  const file = fileURLToPath(new URL('../fixtures/version-1.rec', import.meta.url));
  const { plan, pool, notes } = play(await open(short, `+recording:${file}`));
  const sizes = [...plan.programs[0].preloaded].map((id) => pool.compressedBytesOf(id));
  expect(sizes.map((size) => Math.ceil((size - 15) / 256) + 0).join()).toBe('0,0,1,2,4,4,4,4');
  expect(notes).toContain('the recording of example');
});

it('lists the files of a reference, from a folder', async () => {
  expect(inputFiles('trace:c++.txt+image:b', pathOf('.'))).toEqual([
    pathOf('c++.txt'),
    pathOf('b'),
  ]);
  expect([inputFiles('image:a+image:b'), inputFiles('fill')]).toEqual([['a+image:b'], []]);
  expect(await refusal(openWorkload('image:'))).toContain('expected image:PATH');
});
