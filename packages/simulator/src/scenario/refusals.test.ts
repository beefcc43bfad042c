import { expect, it } from 'vitest';
import { plan } from './plan.fixture.js';

const machine = (keys) => ({ machine: keys });
const phase = (keys) => ({
  workload: { processes: [{ name: 'p', size: '1MiB', phases: [keys] }] },
});
const many = Array.from({ length: 100 }, (_, index) => `${index + 1}us`);

it.each([
  [machine({ swap: { bandwith: '1MiB/s' } }), /^machine.swap.bandwith: .*did you mean "bandwidth"/],
  [machine({ physical: 6144 }), /^machine.physical: 6144 has no unit/],
  [machine({ physical: '1MiB' }), /^machine.physical: .*from 4MiB to 128GiB/],
  [machine({ physical: 0 }), /^machine.physical: .*no memory; set physical or dram/],
  [machine({ swap: { pool: 'zram' } }), /^machine.swap.pool: .*dram is 0; use the zram machine/],
  [machine({ preset: 'zswap', dram: 0 }), /^machine.dram: .*set swap.pool to none/],
  [machine({ preset: 'zram', swap: { size: 0 } }), /^machine.swap.size: .*raise swap.size/],
  [machine({ preset: 'zram', lineSize: '1KiB' }), /^machine.lineSize: .*set lineSize to 4KiB/],
  [machine({ preset: 'zram', codec: 'bdi' }), /^machine.codec: .*set swap.codec/],
  [machine({ preset: 'zram', swap: { codec: 'zip' } }), /^machine.swap.codec: unknown codec/],
  [machine({ preset: 'zram', physical: '8MiB' }), /^machine.physical: .*dram or installed/],
  [machine({ preset: 'tiered', installed: '6MiB' }), /^machine.installed: .*too small/],
  [machine({ installed: '8MiB', dram: '12MiB' }), /^machine.installed: .*do not add up/],
  [machine({ installed: '1TiB' }), /^machine.installed: physical .*too large/],
  [machine({ preset: 'server', reserved: '16GiB' }), /^machine.reserved: .*16382MiB or less/],
  [machine({ physical: '5001KiB' }), /^machine.physical: .*pages; use 5000KiB/],
  [machine({ physical: '16GiB', staticRatio: 17 }), /^machine.staticRatio: .*at most 16$/],
  [machine({ physical: '128GiB', sectorSize: '64B' }), /^machine.sectorSize: .*reach 64GiB/],
  [machine({ staticRatio: 64 }), /^machine.staticRatio: .*no room for sectors/],
  [machine({ staticRatio: NaN }), /^machine.staticRatio: expected a number, found NaN/],
  [machine({ lineSize: '768B' }), /^machine.lineSize: .*power of two/],
  [machine({ lineSize: '256B' }), /^machine.lineSize: .*sectorSize to one of 32B, 64B, 128B$/],
  [machine({ sectorSize: '32B' }), /^machine.sectorSize: .*one of 64B, 128B, 256B, 512B$/],
  [machine({ l3: '5KiB' }), /^machine.l3: .*4-way sets; use 4KiB/],
  [machine({ physical: '32MiB', l3: '32MiB' }), /^machine.l3: .*use 16MiB or less/],
  [machine({ cpus: 65 }), /^machine.cpus: .*from 1 to 64/],
  [machine({ compression: false, staticRatio: 2 }), /^machine.staticRatio: .*set staticRatio to 1/],
  [machine({ codec: 'lz5' }), /^machine.codec: unknown codec "lz5"/],
  [machine({ cpus: 1, CPUs: 2 }), /^machine.CPUs: "cpus" is given twice/],
  [machine('clx'), /^machine: unknown machine "clx"; did you mean "cxl"/],
  [{ policies: ['paper', 'nome'] }, /^policies\[1\]: unknown policy "nome"; did you mean "none"/],
  [{ policies: [{ name: 'mxt-201', stall: 'none' }] }, /^policies\[0\]: .*did you mean "mxt-2001"/],
  [{ policies: [] }, /^policies: the list is empty/],
  [{ policy: { stall: { strat: 0.9 } } }, /^policy.stall.strat: .*did you mean "start"/],
  [{ policy: { stall: { start: [0.93, 93] } } }, /^policy.stall.start\[1\]: .*write 93%/],
  [
    { policy: { stall: { stop: 0.95 } } },
    /^policy.stall.stop: .*stall.stop \(0.95\) is above stall.start/,
  ],
  [{ watermark: { target: 0.93 } }, /^watermark.target: .*is above stall.start \(0.92\)/],
  [
    { policies: [{ label: 'a' }, { label: 'a', stall: 'none' }] },
    /^policies\[1\]: .*already in use/,
  ],
  [{ policy: 'none', set: { 'stall.start': 0.9 } }, /unknown parameter of "none": "start"/],
  [{ set: { 'workload.nonesuch': 1 } }, /unknown parameter of "fill"/],
  [{ set: { 'machin.l3': '1MiB' } }, /did you mean "machine"/],
  [{ policy: 'paper', policies: ['none'] }, /^policy: give "policy" or "policies", not both/],
  [{ seeds: 0 }, /^seeds: 0 is out of range/],
  [{ formatVersion: 2, novelty: true }, /^formatVersion: this is format 2.*upgrade/],
  [phase({ do: 'wirte' }), /^workload.processes\[0\].phases\[0\].do: .*did you mean "write"/],
  [phase({ do: 'read', random: 1 }), /phases\[0\].random: unknown key/],
  [phase({ do: 'sleep' }), /phases\[0\]: "duration" is missing/],
  [phase({ do: 'read', from: 0.6, to: '50%' }), /"from" \(0.6\) must be below "to" \(0.5\)/],
  [{ seeds: 100_000, policies: ['paper', 'none'] }, /200,000 runs, and the limit is 100,000/],
  [
    machine({ latency: { hit: many, miss: many, clear: many, compress: many } }),
    /100,000,000 runs/,
  ],
  [[], /a scenario is a mapping/],
])('refuses case %# with the place and the fix', (scenario, message) => {
  expect(() => plan(scenario)).toThrow(message);
});

it('refuses a phase that contains itself', () => {
  const loop = { do: 'repeat', times: 2, phases: [] };
  loop.phases.push(loop);
  expect(() => plan(phase(loop))).toThrow(/nested more than 64 deep/);
});
