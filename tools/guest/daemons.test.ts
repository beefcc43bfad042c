import { afterAll, expect, it } from 'vitest';
import { User } from './user.js';

const user = new User({
  'trim.js': `export default { slot: 'daemon', name: 'trim', help: '', create: () => ({
    periodSeconds: 0.01,
    tick(view, memory) { if (view.seconds > 0.5 && view.seconds < 1.8) memory.reclaim(32); },
  }) };`,
  // It is idle for most of each period, when reading the pressure at every tick would lose it all.
  'idler.pl': `
    my $heap = 'x' x 4e6;
    for my $round (1 .. 200) {
      vec($heap, 4096 * int(rand 970), 8) = $round for 1 .. 60;
      select undef, undef, undef, 0.01;
    }
    # The first turn brings this code back in. Its work lets the driver read the last of the pressure.
    # An orderly exit would bring in more.
    for my $signal (0, 9) {
      @ARGV = map "/sys/fs/cgroup/jobs/memory.$_", 'pressure', 'stat';
      syswrite STDOUT, join '', grep /^(some|pgsteal|workingset_refault)/, <>;
      kill $signal, $$;
      my $work;
      $work++ for 1 .. 1e5;
    }`,
  'drain.js': `
    let polls = 0;
    export const count = { slot: 'stall', name: 'count', help: '', create: () => () => (polls++, {}) };
    export const drain = { slot: 'daemon', name: 'drain', help: '', create: (_, { probe }) => {
      const [showPolls, showPages, showWaits] = ['polls', 'pages', 'waits'].map((name) => probe(name));
      let ticks = 0;
      return { periodSeconds: 0.25, tick(view, memory) {
        if (++ticks === 1) return memory.reclaim(2560);
        showPolls(polls), showPages(view.reclaimedPages), showWaits(view.ioPressureSeconds);
        memory.scan(() => {});
      } };
    } };`,
  'sleeper.json': JSON.stringify({
    plugins: ['./drain.js'],
    policy: { stall: 'count', daemon: 'drain' },
    workload: {
      processes: [
        {
          name: 'app',
          size: '16MiB',
          phases: [
            { do: 'write', rate: '1GiB/s' },
            { do: 'sleep', duration: '5s' },
          ],
        },
      ],
    },
  }),
});
afterAll(() => user.remove());

it("gives the pressure, refaults and reclaimed pages that a command finds in its own cgroup's files", async () => {
  const { summary, command } = await user.json(
    ...['run', '--machine', 'zram', '--set', 'machine.installed=160MiB'],
    ...['--daemon', './trim.js', '--workload', 'command:exec perl idler.pl'],
  );
  const own = (name) => Number(new RegExp(`[^]*${name}[ =](\\d+)`).exec(command.output)[1]);
  const refaults = own('workingset_refault_anon') + own('workingset_refault_file');
  // A read of the job's I/O pressure that came too soon would lose this as well.
  expect(own('total')).toBeGreaterThan(0);
  expect(summary.pressureSeconds / (own('total') / 1e6)).toBeCloseTo(1, 1);
  expect(summary.refaults / refaults).toBeCloseTo(1, 1);
  expect(summary.daemon.reclaimedPages / own('pgsteal')).toBeCloseTo(1, 2);
  // The daemon's own time would have swamped that pressure.
  expect(summary.daemon.cpuSeconds).toBeGreaterThan(summary.pressureSeconds);
});

it('polls the guards during an order, puts the next tick off until its end, and refuses a scan', async () => {
  const { stdout } = await user.start(['run', 'sleeper.json', '--json']).ended;
  const { failure, summary, timeline } = JSON.parse(stdout);
  const { polls, pages, waits } = timeline.at(-1).probes;
  expect(failure.source).toContain('drain');
  expect(failure.message).toMatch(/calls memory\.scan.*run it on the model/);
  // The order comes at 0.25 s, and its 10 MiB take the disk a second.
  expect(failure.seconds).toBeGreaterThan(1.25);
  expect(summary.daemon.ticks).toBe(2);
  expect(pages).toBeGreaterThanOrEqual(2560);
  expect(polls).toBeGreaterThan(0.95 * (failure.seconds / 0.01));
  // The process slept throughout, so the only waits were the daemon's own.
  expect([summary.pressureSeconds, waits]).toEqual([0, 0]);
});
