import { execFileSync } from 'node:child_process';
import { afterAll, expect, it } from 'vitest';
import { bin, User } from './user.js';

const MiB = 2 ** 20;

/** It goes over 12 MiB that do not compress, again and again, so none of them can be spared. */
const PROGRAM = `
  static unsigned long heap[12 << 17];
  int main(void) {
    unsigned long state = 1;
    for (int pass = 0; pass < 8; pass++)
      for (long at = 0; at < 12 << 17; at++) heap[at] ^= state = state * 6364136223846793005 + 1;
    return heap[7] == 0;
  }`;

/** The same for the model, whose prediction saves the search some boots. */
const SCENARIO = `
  machine: { preset: server, guest: { accelerator: emulation } }
  workload:
    processes:
      - { name: hot, size: 13MiB, phases: [{ do: repeat, times: 2, phases: [{ do: write, random: 1 }] }] }`;

const user = new User({ 'hot.c': PROGRAM, 'hot.yaml': SCENARIO });
afterAll(() => user.remove());

it('confirms a size far below the smallest guest, and gives up the runs that thrash', () => {
  const inFolder = { cwd: user.folder, stdio: 'pipe' };
  execFileSync('gcc', ['-O1', '-static', 'hot.c', '-o', 'hot'], inFolder);
  const words = ['capacity', 'hot.yaml', '--input', 'none', '--confirm', 'exec ./hot', '--json'];
  const printed = execFileSync(process.execPath, [bin, ...words], inFolder);
  const [{ confirmed }] = JSON.parse(printed).machines;
  // Beside the heap come 1/32 of reserve, 1 MiB of watermarks, its code, and the search's 5%.
  expect(confirmed.leastBytes / MiB).toBeGreaterThan(12);
  expect(confirmed.leastBytes / MiB).toBeLessThan(18);
  expect(confirmed.runs[0]).toMatchObject({ outcome: 'time-limit', slowdown: null });
  // To the end, it would have written out each of its 3,072 pages at least once.
  expect(confirmed.runs[0].diskWrites).toBeLessThan(3072);
});
