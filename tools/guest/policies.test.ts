import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { User } from './user.js';

const strategy = (slot, decide) =>
  `export default { slot: '${slot}', name: 'mine', help: '', create: () => ${decide} };`;

const composed = (...processes) => JSON.stringify({ workload: { processes } });

const user = new User({
  'slow-first.js': strategy(
    'stall',
    '(view) => ({ speed: (process) => (process === view.processes[0] && view.processes.length > 1 ? 0.25 : 1) })',
  ),
  'two.json': composed(
    { name: 'first', size: '1MiB', phases: [{ do: 'compute', duration: '200ms' }] },
    { name: 'second', size: '1MiB', phases: [{ do: 'sleep', duration: '2s' }] },
  ),
  'hold.js': strategy('watermark', '(view) => ({ heldPages: view.machine.totalPages - 96 * 256 })'),
  'grow.json': composed({
    name: 'app',
    size: '48MiB',
    phases: [{ do: 'write', random: 0.2 }, { do: 'read' }],
  }),
  'late.js': `export default { slot: 'stall', name: 'late', help: '', create(_, { probe }) {
    const show = probe('clock');
    return (view) => {
      show(view.seconds);
      if (view.seconds > 0.3) throw new Error('too late');
      return { spin: view.seconds > 0.2 };
    };
  } };`,
  'unknown.js': strategy('stall', '(view) => ({ spin: view.processes[0]?.lastFaultPage > 0 })'),
  // The guest is given the line before it changes, and the file after.
  'forged.js': `export default { name: 'forged', help: '', plan(_, { pool }) {
    const bytes = new Uint8Array(1024).fill(1);
    const region = { kind: 'file', name: 'file', pages: 1, content: pool.add(bytes) };
    function* steps() {
      yield* [{ kind: 'sleep', seconds: 0 }, { kind: 'mark', label: 'sent' }];
      bytes[1023] = 2;
      yield { kind: 'read', page: 0, pages: 1, region };
    }
    return { programs: [{ name: 'reader', steps: steps() }] };
  } };`,
  'jobs.json': composed({
    ...{ name: 'job', size: '24MiB', lives: 2 },
    phases: [
      { do: 'write', random: 1 },
      { do: 'write', shared: 'table', to: 0.1 },
      { do: 'read', shared: 'table', to: 0.1 },
      { do: 'read-file', size: '2MiB' },
      { do: 'write-file', size: '1MiB' },
      { do: 'free', from: 0.5 },
      { do: 'read' },
    ],
  }),
});
afterAll(() => user.remove());

it('gives one process the share of time that the policy asks for, and leaves the other alone', async () => {
  const { processes, summary } = await user.json('run', 'two.json', '--policy', './slow-first.js');
  const slowdownOf = (name) => processes.find((each) => each.name === name).slowdown;
  // 200 ms of work at a quarter of the time stand still for 600 ms. The driver's reports add to that.
  expect(summary.stallSeconds).toBeGreaterThan(0.55);
  expect(summary.stallSeconds).toBeLessThan(0.75);
  expect(slowdownOf('first')).toBeGreaterThan(3.5);
  expect(slowdownOf('second')).toBeLessThan(1.05);
});

it('makes allocations wait for held pages, though a process writes six times as fast as the disk', async () => {
  const run = await user.json(
    'run',
    'grow.json',
    '--policy',
    './hold.js',
    '--set',
    'samplePeriod=20ms',
  );
  expect(run.outcome).toBe('completed');
  expect(run.summary.stallSeconds).toBe(0);
  expect(run.guest.bootBytes + 48 * 2 ** 20).toBeGreaterThan(110 * 2 ** 20);
  expect(Math.max(...run.timeline.map(({ realBytes }) => realBytes))).toBeLessThan(98 * 2 ** 20);
});

it('refuses a policy that reads what the guest cannot know', async () => {
  const { status, stderr } = await user.start(['run', 'two.json', '--policy', './unknown.js'])
    .ended;
  expect(status).toBe(1);
  expect(stderr).toMatch(/stall strategy "mine" failed .* it reads lastFaultPage/);
});

it('fails a run in which one byte is read back wrong', async () => {
  const { status, stderr } = await user.start(['run', '--workload', './forged.js']).ended;
  expect(status).toBe(1);
  expect(stderr).toContain('reader read line 0 back with other content than was written');
});

it("makes the model's references, and frees sectors only if the policy zeroes pages", async () => {
  const { runs } = await user.json(
    'compare',
    'jobs.json',
    '--engine',
    'model',
    '--zeroing',
    'on-free,on-allocate',
  );
  const [model, cleared, kept] = ['model', 'linux']
    .flatMap((engine) => runs.filter((run) => run.engine === engine))
    .filter((_, at) => at !== 1);
  expect(runs.map(({ outcome }) => outcome)).toEqual(Array(4).fill('completed'));
  expect(cleared.summary.references).toBe(model.summary.references);
  const leftMiB = ({ timeline }) =>
    (timeline.at(-1).physicalBytes - timeline[0].physicalBytes) / 2 ** 20;
  // The shared memory and the files' cache stay, which is 8.4 MiB before compression.
  expect(leftMiB(cleared)).toBeLessThan(8.4);
  expect(leftMiB(kept)).toBeGreaterThan(18);
});

it("gives a policy's probes, decisions, stack and last moments, as the model does", async () => {
  const { stdout } = await user.start([
    'run',
    'two.json',
    '--stall=late.js',
    '--decisions=log.jsonl',
    '--json',
  ]).ended;
  const { failure, timeline, lastMoments, notes } = JSON.parse(stdout);
  expect(failure.stack).toMatch(/^late\.js:5:\d+\n/);
  expect(timeline.length).toBeGreaterThan(25);
  expect(timeline.at(-1).probes.clock).toBeGreaterThan(0.3);
  const { askedSeconds, tookHoldSeconds } = lastMoments.actions.find(({ kind }) => kind === 'spin');
  expect([askedSeconds, tookHoldSeconds]).toEqual([
    expect.closeTo(0.21, 1),
    expect.closeTo(0.21, 1),
  ]);
  expect(tookHoldSeconds).toBeGreaterThan(askedSeconds);
  const decisions = readFileSync(join(user.folder, 'log.jsonl'), 'utf8')
    .trimEnd()
    .split('\n')
    .map(JSON.parse);
  expect(
    decisions.filter(({ slot }) => slot === 'stall').map(({ decision }) => decision.spin),
  ).toEqual([false, true]);
  expect(notes.join()).not.toContain('chargedBytes');
});
