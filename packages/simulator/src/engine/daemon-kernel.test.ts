import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { machinePresets } from '../presets/presets.js';
import { runPrograms, touch } from './steps.fixture.js';

const PAGES = 128;
const range = (from, to) => Array.from({ length: to - from }, (_, at) => from + at);
const sleep = (seconds) => ({ kind: 'sleep', seconds });
const write = (content, pages = PAGES) => ({ kind: 'write', page: 0, pages, content });
const read = (pages = PAGES, more = {}) => ({ kind: 'read', page: 0, pages, ...more });

/** Runs one process on a machine of 2 MiB. The daemon's nth tick, at n seconds, is `ticks[n - 1]`. */
function play(preset, steps, ticks, { slots, ...changes } = {}) {
  const daemon = {
    ...{ slot: 'daemon', name: 'script' },
    create: () => ({
      periodSeconds: 1,
      tick: (view, memory) => ticks[Math.round(view.seconds) - 1]?.(view, memory),
    }),
  };
  const reclaim = preset === 'paper' ? 'linux-2.2' : 'linux-6.12';
  const result = runPrograms(
    preset,
    (content, pool) => [{ name: 'app', steps: steps(content, pool) }],
    { ...changes, slots: { reclaim, ...slots, daemon } },
    'none',
  );
  // A tick's failed expectation fails the run.
  expect(result.failure).toBeUndefined();
  expect(result.outcome).toBe('completed');
  expect(result.summary.daemon.ticks).toBeGreaterThanOrEqual(ticks.length);
  return result.summary;
}

const atRest = (content) => [write(content), sleep(4.5)];
const orderAll = (verb) => (_, memory) => memory.scan((page) => memory[verb](page));
function scanned(memory) {
  const pages = [];
  memory.scan((page, wasAccessed, where) => {
    pages.push({ page, wasAccessed, where, ...memory.addressOf(page) });
  });
  return pages.sort((a, b) => a.pageNumber - b.pageNumber);
}

describe('reclaim', () => {
  it.each(Object.keys(machinePresets))(
    'on %s takes what is ordered, and is no pressure',
    (preset) => {
      const summary = play(preset, atRest, [
        (_, memory) => memory.reclaim(50),
        (view, memory) => {
          expect(view).toMatchObject({ reclaimedPages: 50, pressureSeconds: 0, refaults: 0 });
          expect(view.ioPressureSeconds).toBe(0);
          expect(scanned(memory).filter(({ where }) => where === 'memory')).toHaveLength(
            PAGES - 50,
          );
        },
      ]);
      expect(summary.pressureSeconds).toBe(0);
    },
  );

  it('ends when there is nothing left to take', () => {
    const { daemon } = play('zram', atRest, [(_, memory) => memory.reclaim(1e9), () => {}]);
    expect(daemon.reclaimedPages).toBe(PAGES);
  });

  it('leaves the holes in the pool, as it does for a cgroup on Linux, until compact', () => {
    const odd = range(0, PAGES).filter((page) => page % 2);
    // The pages are alike, so they share chains, and each that is written again leaves a hole.
    const steps = (content) => {
      const rewrite = touch(odd, { contents: new Int32Array(odd.length).fill(content[0]) });
      return [write(content.slice(0, 1)), sleep(1.5), rewrite, sleep(4)];
    };
    let full;
    play('zram', steps, [
      orderAll('pageOut'),
      (view, memory) => {
        full = view.poolPages;
        expect(view.pooledPages).toBe(PAGES / 2);
        memory.reclaim(1);
      },
      (view, memory) => {
        expect([view.poolPages, view.pooledPages]).toEqual([full, PAGES / 2 + 1]);
        memory.compact();
      },
      (view) => expect(view.poolPages).toBeLessThan(0.7 * full),
    ]);
  });
});

describe('a call', () => {
  const { kernel, swap } = machinePresets.zram.at();

  it('costs a scan for each page that it looks at, and an eviction and a store for each that goes', () => {
    const spent = [];
    const note = (then) => (view, memory) => {
      spent.push(memory.cpuSeconds);
      then?.(view, memory);
    };
    play('zram', atRest, [
      note((_, memory) => memory.scan(() => {})),
      note(orderAll('pageOut')),
      note(),
    ]);
    const { policySeconds, scanSeconds, evictSeconds } = kernel;
    expect(spent[1] - spent[0]).toBeCloseTo(policySeconds + PAGES * scanSeconds, 10);
    expect(spent[2] - spent[1]).toBeCloseTo(
      policySeconds + PAGES * (2 * scanSeconds + evictSeconds + swap.storeSeconds),
      10,
    );
  });

  it('holds up a process only on a CPU that they share', () => {
    const steps = (content) => [
      write(content),
      ...Array(150).fill({ kind: 'compute', seconds: 0.01 }),
    ];
    const [alone, beside] = [1, 2].map((cpus) =>
      play('zram', steps, [orderAll('pageOut')], { machine: { cpus } }),
    );
    const { seconds } = play('zram', steps, []);
    expect(beside.seconds).toBeCloseTo(seconds, 5);
    expect(alone.seconds - seconds).toBeCloseTo(
      PAGES * (kernel.evictSeconds + swap.storeSeconds),
      4,
    );
  });
});

describe('pressure', () => {
  it('leaves out a wait for a page that was never active, which is still a refault and I/O', () => {
    play('server', (content) => [write(content), sleep(1.5), read(), sleep(1)], [
      (_, memory) => memory.reclaim(PAGES),
      (view) => {
        expect([view.refaults, view.pressureSeconds]).toEqual([PAGES, 0]);
        expect(view.ioPressureSeconds).toBeGreaterThan(0);
      },
    ]);
  });

  it('on a kernel with no lists is every wait for a page that comes back', () => {
    play('paper', (content) => [write(content), sleep(1.5), read(), sleep(2)], [
      (_, memory) => memory.reclaim(PAGES),
      () => {},
      (view) => {
        expect(view.ioPressureSeconds).toBeGreaterThan(0.01);
        expect(view.pressureSeconds / view.ioPressureSeconds).toBeCloseTo(1, 1);
      },
    ]);
  });

  it("counts kswapd's and the processes' own reclaim, and never passes the time", () => {
    const steps = (content) => [write(content, 700), read(700), sleep(1.5)];
    const { pressureSeconds, seconds, poolStores } = play('zram', steps, [() => {}]);
    expect(pressureSeconds).toBeGreaterThan(
      (poolStores * machinePresets.zram.at().swap.storeSeconds) / 2,
    );
    expect(pressureSeconds).toBeLessThanOrEqual(seconds - 1.5 + 1e-3);
  });
});

describe('looks', () => {
  it('scan gives the pages used since the last scan', () => {
    const used = (memory) =>
      scanned(memory).flatMap(({ wasAccessed, pageNumber }) => (wasAccessed ? [pageNumber] : []));
    play('server', (content) => [write(content), sleep(1.5), touch([3, 77]), sleep(2)], [
      (_, memory) => expect(used(memory)).toEqual(range(0, PAGES)),
      (_, memory) => expect(used(memory)).toEqual([3, 77]),
      (_, memory) => expect(used(memory)).toEqual([]),
    ]);
  });

  it('sampling notes every nth reference, in order, at the cost of a fault', () => {
    const steps = (content) => [write(content), sleep(1.5), touch(range(0, 100)), sleep(2)];
    const { faultSeconds, scanSeconds } = machinePresets.server.at().kernel;
    play('server', steps, [
      (_, memory) => memory.sampleEvery(25),
      (_, memory) => {
        const samples = [];
        memory.takeSamples((page, isStore) =>
          samples.push([memory.addressOf(page).pageNumber, isStore]),
        );
        expect(samples).toEqual([24, 49, 74, 99].map((page) => [page, false]));
        expect(memory.samplingSeconds).toBeCloseTo(4 * (faultSeconds + scanSeconds), 12);
      },
    ]);
  });
});

describe('a page', () => {
  it('keeps its name through the tier, swap, its return and its end', () => {
    let page;
    const then = (where, verb) => (_, memory) => {
      page ??= scanned(memory)[5].page;
      expect([memory.whereIs(page), memory.addressOf(page).pageNumber]).toEqual([where, 5]);
      memory[verb]?.(page);
    };
    const free = { kind: 'free', page: 0, pages: PAGES };
    const steps = (content) => [write(content), sleep(4.5), touch([5]), sleep(1), free, sleep(1)];
    play('tiered', steps, [
      then('memory', 'demote'),
      then('tier', 'promote'),
      then('memory', 'pageOut'),
      then('out'),
      (_, memory) => expect(scanned(memory)[5].page).toBe(page),
      then('gone', 'pageOut'),
    ]);
  });

  it('that is locked stays', () => {
    const steps = (content) => [write(content), read(32, { lock: true }), sleep(2.5)];
    const { daemon } = play('zram', steps, [orderAll('pageOut')]);
    expect(daemon).toMatchObject({ orderedPages: PAGES, reclaimedPages: PAGES - 32 });
  });

  it("is demoted on the placement strategy's terms", () => {
    const steps = (content) => [write(content), sleep(1.5), write(content, 10)];
    const under = (answer) => {
      const placement = {
        slot: 'placement',
        name: 'mine',
        create: () => ({ demote: () => answer }),
      };
      const { daemon, writeFaults } = play('tiered', steps, [orderAll('demote')], {
        slots: { placement },
      });
      return [daemon.demotedPages, writeFaults];
    };
    expect(['writable', 'read-only', 'refuse'].map(under)).toEqual([
      [PAGES, 0],
      [PAGES, 10],
      [0, 0],
    ]);
  });

  it('is not promoted into the last of DRAM', () => {
    let room;
    const { daemon } = play(
      'tiered',
      (content) => [write(content, 300), sleep(3.5)],
      [
        (_, memory) => memory.reclaim(40),
        (view, memory) => {
          room = view.freePages - view.machine.bootHighPages;
          const below = scanned(memory).filter(({ where }) => where === 'tier');
          for (const { page } of below.slice(0, room)) memory.promote(page);
        },
      ],
      { machine: { cpus: 1 } },
    );
    expect(room).toBeGreaterThan(30);
    expect(daemon.promotedPages).toBe(room - 1);
  });
});

it('loses no byte, frame or slot under any orders, on any machine', () => {
  const verbs = ['pageOut', 'demote', 'promote', 'compressedBytes', 'whereIs'];
  const totals = { reclaimedPages: 0, demotedPages: 0, promotedPages: 0 };
  const daemon = {
    ...{ slot: 'daemon', name: 'meddler' },
    create: (_, { random }) => ({
      periodSeconds: 0.02,
      tick(_, memory) {
        memory.scan((page) => random() < 0.3 && memory[verbs[Math.floor(5 * random())]](page));
        memory.reclaim(Math.floor(20 * random()));
        if (random() < 0.3) memory.compact();
      },
    }),
  };
  const lap = (content) => [write(content, 200), sleep(0.03), read(200), sleep(0.03)];
  const programs = (content) => [{ name: 'app', steps: [...lap(content), ...lap(content)] }];
  for (const preset of Object.keys(machinePresets)) {
    const property = fc.property(fc.nat(), fc.constantFrom(1, 2, 4), (seed, cpus) => {
      const changes = { seed, fidelity: 'bytes', machine: { cpus }, slots: { daemon } };
      const { outcome, failure, summary } = runPrograms(preset, programs, changes);
      expect([outcome, failure]).toEqual(['completed', undefined]);
      for (const key in totals) totals[key] += summary.daemon[key];
    });
    fc.assert(property, { numRuns: 2 });
  }
  for (const key in totals) expect(totals[key], key).toBeGreaterThan(0);
});
