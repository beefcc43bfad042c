import { expect, it } from 'vitest';
import { defaultGuest } from '../machine.js';
import { machinePresets } from '../presets/presets.js';
import { simulate } from '../simulate.js';
import { machineKeys } from './machine-keys.js';
import { plan } from './plan.fixture.js';

const changes = {
  preset: 'cxl',
  codec: 'fpc',
  physical: '5MiB',
  workloadMemory: '7MiB',
  staticRatio: 2.5,
  l3: '128KiB',
  lineSize: '2KiB',
  sectorSize: '128B',
  sectorSharing: true,
  compression: false,
  pageClear: 'through-cache',
  cpus: 2,
  cpuSpeed: 2,
  'latency.hit': '1us',
  'latency.miss': '5us',
  'latency.compress': '50us',
  'latency.decompress': '50us',
  'latency.clear': '50us',
  'swap.size': 0,
  'swap.bandwidth': '20MiB/s',
  'swap.seek': '1ms',
  'swap.queue': 4,
  'kernel.spinnerWake': '20ms',
  'kernel.stopDelay': '20ms',
  'kernel.fault': '50us',
  'kernel.scan': '5us',
  'kernel.evict': '50us',
  'kernel.tableRead': '50us',
  'kernel.policy': '1ms',
  'kernel.model': 'linux-6.12',
};

const changesToZswap = {
  dram: '5MiB',
  reserved: '1MiB',
  'latency.dram': '5us',
  'swap.parallel': 1,
  'swap.rotational': true,
  'swap.pageCluster': 0,
  'swap.pool': 'zram',
  'swap.codec': 'fpc',
  'swap.poolLimit': 0.1,
  'swap.store': '50us',
  'swap.load': '50us',
};

const changesToLists = { 'kernel.frameRecord': '64B', 'kernel.kswapdShares': true };

const changesToTiered = { 'kernel.migrate': '50us', 'kernel.revoke': '50us' };

// A pace includes memory latency, so only the unpaced phase shows it.
const phases = [
  { do: 'write', random: 0.6 },
  { do: 'touch', rate: '1TiB/s', passes: 0.3 },
];

const summaryWith = (set, stall, size = '45%', machine = { physical: '4MiB' }) =>
  simulate({
    machine,
    workload: { processes: [{ name: 'p', size, copies: 2, phases }] },
    reclaim: 'least-compressible',
    stall,
    set,
  }).right.summary;

it('has a key for every property of a machine', () => {
  const leaves = Object.entries({ ...machinePresets.paper.at(), guest: defaultGuest }).flatMap(
    ([key, value]) =>
      typeof value === 'object' ? Object.keys(value).map((inner) => `${key}.${inner}`) : key,
  );
  expect(
    Object.values(machineKeys)
      .map(([property]) => property)
      .sort(),
  ).toEqual(leaves.sort());
});

// The model refuses the guest's keys, and tools/guest tests them.
const modelKeys = Object.keys(machineKeys).filter((key) => !key.startsWith('guest.'));

it.each(['preset', 'codec', ...modelKeys])('machine.%s moves the result', (key) => {
  if (key in changesToZswap) {
    const onZswap = (set) => summaryWith(set, 'none', '75%', { preset: 'zswap', dram: '4MiB' });
    return expect(onZswap({ [`machine.${key}`]: changesToZswap[key] })).not.toEqual(onZswap({}));
  }
  if (key in changesToTiered) {
    const machine = { preset: 'tiered', installed: '8MiB' };
    const onTiered = (set) =>
      simulate({ machine, workload: 'uniform', policy: 'budget', set }).right.summary;
    return expect(onTiered({ [`machine.${key}`]: changesToTiered[key] })).not.toEqual(onTiered({}));
  }
  if (key in changesToLists) {
    const machine = { physical: '32MiB', kernel: { model: 'linux-6.12', scan: '5us' } };
    const onLists = (set) => simulate({ machine, workload: 'flip', set }).right.summary;
    return expect(onLists({ [`machine.${key}`]: changesToLists[key] })).not.toEqual(onLists({}));
  }
  expect(changes).toHaveProperty([key]);
  const stall = key === 'kernel.stopDelay' ? 'proportional' : 'spin';
  const changed = summaryWith({ [`machine.${key}`]: changes[key] }, stall);
  expect(changed).not.toEqual(summaryWith({}, stall));
});

it('shares installed memory between the nodes as each preset does', () => {
  const sizes = (machine) =>
    plan({ machine }).map(({ setup }) => [
      setup.machine.dramBytes / 2 ** 20,
      setup.machine.physicalBytes / 2 ** 20,
    ]);
  expect(sizes({ preset: ['paper', 'zram', 'tiered'], installed: '64MiB' })).toEqual([
    [0, 64],
    [64, 0],
    [32, 32],
  ]);
  expect(sizes({ preset: 'tiered', installed: '64MiB', dram: '48MiB' })).toEqual([[48, 16]]);
  expect(sizes({ label: 'mine', preset: 'tiered', installed: ['16MiB', '32MiB'] })).toEqual([
    [8, 8],
    [16, 16],
  ]);
});
