import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Comparer } from './comparer.js';
import { RUN_SECONDS, STALE_SECONDS } from './job-queue.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const pass = (seconds) => vi.advanceTimersByTimeAsync(1000 * seconds);

/** Its threads answer after a tenth of a second, except to the policy `hang`. */
function start() {
  const log = [];
  const comparer = new Comparer((onAnswer) => ({
    send({ conditions, policy = 'paper' }) {
      log.push(`${policy} on ${conditions}`);
      if (policy !== 'hang') setTimeout(() => onAnswer({ run: `${policy} on ${conditions}` }), 100);
    },
    end: () => log.push('ended'),
  }));
  const compare = (conditions, policy, mayHang = true) =>
    comparer.compare({ conditions, policy, mayHang });
  return { compare, log };
}

it('answers only the latest request, and never starts one that is already stale', async () => {
  const { compare, log } = start();
  const answers = Promise.all(['a', 'b', 'c'].map((policy) => compare('x', policy)));
  await pass(1);
  const latest = { yours: { run: 'c on x' }, papers: { run: 'paper on x' } };
  expect(await answers).toEqual([undefined, undefined, latest]);
  expect(log).toEqual(['a on x', 'paper on x', 'c on x']);
});

it("runs the paper's policy once for each set of conditions", async () => {
  const { compare, log } = start();
  for (const conditions of ['x', 'y', 'x']) await Promise.all([compare(conditions, 'a'), pass(60)]);
  expect(log).toEqual(['a on x', 'paper on x', 'a on y', 'paper on y', 'a on x']);
});

it('runs a baseline that was dropped when it is wanted after all', async () => {
  const { compare } = start();
  const answers = ['x', 'y', 'z', 'y'].map((conditions) => compare(conditions, 'a'));
  await pass(1);
  expect((await answers[3]).papers).toEqual({ run: 'paper on y' });
});

it('ends a thread that hangs, says why, and goes on with another', async () => {
  const { compare, log } = start();
  const [hung] = await Promise.all([compare('x', 'hang'), pass(RUN_SECONDS)]);
  expect(hung.yours.fault.message).toMatch(/was stopped/);
  const [next] = await Promise.all([compare('x', 'a'), pass(1)]);
  expect([next.yours.run, log.slice(-2)]).toEqual(['a on x', ['ended', 'a on x']]);
});

it.each([0, 5])('does not make a request wait long for one that hung %d s before', async (gap) => {
  const { compare, log } = start();
  void compare('x', 'hang');
  await pass(gap);
  void compare('x', 'a');
  await pass(STALE_SECONDS);
  expect(log.slice(-2)).toEqual(['ended', 'a on x']);
});

it("waits for a slow thread that has run none of the user's code", async () => {
  const { compare, log } = start();
  void compare('x', 'hang', false);
  await pass(10 * RUN_SECONDS);
  expect(log).not.toContain('ended');
});
