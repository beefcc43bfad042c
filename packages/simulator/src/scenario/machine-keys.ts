import { hardwareLimits } from '@mxtlab/hw-controller';
import * as t from 'io-ts';
import { oneOrMore, orName, record, type Sweep, sweep } from '../decoding/collections.js';
import { described, type Field, placeOf, refined } from '../decoding/field.js';
import type { Place } from '../decoding/problem.js';
import { quantity } from '../decoding/quantity.js';
import { flag, name, oneOf } from '../decoding/scalars.js';
import { MOST_SWAP_BYTES } from '../presets/declaration.js';
import { machinePresets } from '../presets/presets.js';
import { type Choice, choice, label, namingKeys } from '../registry/choice.js';
import type { Settings, Value } from '../registry/settings.js';
import { MOST_DRAM_BYTES } from './machine-limits.js';
import type { MachineValues } from './strict-scenario.js';

const GiB = 2 ** 30;
const size = (min: number, max: number) => quantity('bytes', { min, max });
const count = (max: number) => quantity('count', { min: 1, max });
const cost = quantity('seconds', { max: 1 });
const delay = quantity('seconds', { max: 60 });

type MachineKey = readonly [property: string, codec: Field<Value>, help: string];

/** Each key of a scenario's `machine`, with the property of `Machine` that it sets. */
// prettier-ignore
export const machineKeys: Readonly<Record<string, MachineKey>> = {
  dram: ['dramBytes', size(0, MOST_DRAM_BYTES), 'Uncompressed memory: 0, or 4MiB or more'],
  reserved: ['reservedBytes', size(0, MOST_DRAM_BYTES), 'The DRAM that the kernel keeps'],
  physical: ['physicalBytes', size(0, hardwareLimits.mostPhysicalBytes), 'Memory behind the controller: 0, or 4MiB or more'],
  workloadMemory: ['workloadBytes', size(0, 1024 * GiB), "What a workload's shares are shares of; 0 for the machine's own memory"],
  staticRatio: ['staticRatio', quantity('number', { min: 1, max: hardwareLimits.mostStaticRatio }), 'Real memory over installed memory'],
  l3: ['l3Bytes', size(1024, 8 * GiB), 'The cache of uncompressed lines'],
  lineSize: ['lineBytes', size(256, 4096), 'The unit of compression and of the L3'],
  sectorSize: ['sectorBytes', size(32, 2048), 'The unit of storage'],
  sectorSharing: ['sectorSharing', flag, 'Two lines of one page may share their last sector'],
  compression: ['compression', flag, 'With false, an ordinary memory'],
  pageClear: ['pageClear', oneOf('way to clear a page', ['direct', 'through-cache']), 'Clear a page in the table, or by writing zeros'],
  cpus: ['cpus', count(64), 'Processors'],
  cpuSpeed: ['cpuSpeed', quantity('number', { min: 0.001, max: 1000 }), "A CPU's speed, in multiples of the paper's"],
  'latency.hit': ['latency.hitSeconds', quantity('seconds', { min: 1e-12, max: 1 }), 'A reference that hits the L3'],
  'latency.miss': ['latency.missSeconds', cost, 'A reference that misses the L3'],
  'latency.compress': ['latency.compressSeconds', cost, 'Compressing one line'],
  'latency.decompress': ['latency.decompressSeconds', cost, 'Decompressing one line'],
  'latency.clear': ['latency.clearSeconds', cost, 'Clearing one page in the table, or in DRAM'],
  'latency.dram': ['latency.dramSeconds', quantity('seconds', { min: 1e-12, max: 1 }), 'A reference to DRAM'],
  'swap.size': ['swap.sizeBytes', size(0, MOST_SWAP_BYTES), 'Swap space; 0 for none'],
  'swap.bandwidth': ['swap.bytesPerSecond', quantity('bytes/s', { min: 1024, max: 1024 * GiB }), "The disk's transfer rate"],
  'swap.seek': ['swap.seekSeconds', delay, "The disk's seek time"],
  'swap.queue': ['swap.queuePages', count(65536), 'Page writes in flight at once'],
  'swap.parallel': ['swap.parallel', count(65536), 'Requests that the disk serves at once'],
  'swap.rotational': ['swap.rotational', flag, 'Linux 6.12 reads swap ahead by place on the disk, not by address'],
  'swap.pageCluster': ['swap.pageCluster', quantity('count', { max: 31 }), "Linux 6.12's vm.page-cluster: swap-in reads at most 2 to this power of pages"],
  'swap.pool': ['swap.pool', oneOf('pool', ['none', 'zswap', 'zram']), 'Compresses evicted pages into DRAM'],
  'swap.codec': ['swap.codec', name, "The pool's codec"],
  'swap.poolLimit': ['swap.poolLimit', quantity('fraction'), "zswap's share of DRAM"],
  'swap.store': ['swap.storeSeconds', cost, 'Putting one page into the pool, beyond kernel.evict'],
  'swap.load': ['swap.loadSeconds', cost, 'Taking one page out of the pool, beyond kernel.fault'],
  'kernel.model': ['kernel.model', oneOf('kernel model', ['linux-2.2', 'linux-6.12']), 'Whose rules the kernel follows'],
  'kernel.spinnerWake': ['kernel.spinnerWakeSeconds', delay, 'From the signal until the spinners have the CPUs'],
  'kernel.stopDelay': ['kernel.stopDelaySeconds', delay, "From a threshold's crossing until a scheduler's throttle holds"],
  'kernel.kswapdShares': ['kernel.kswapdShares', flag, 'kswapd takes turns with a process on its CPU, and does not run ahead of it'],
  'kernel.frameRecord': ['kernel.frameRecordBytes', size(0, 4096), "What a scan of Linux 6.12's lists brings into the L3 for each page"],
  'kernel.fault': ['kernel.faultSeconds', cost, 'Handling one page fault'],
  'kernel.scan': ['kernel.scanSeconds', cost, 'Looking at one page during reclaim'],
  'kernel.evict': ['kernel.evictSeconds', cost, 'Unmapping one page and queueing its write'],
  'kernel.tableRead': ['kernel.tableReadSeconds', cost, "Reading one page's table entries"],
  'kernel.policy': ['kernel.policySeconds', cost, 'Consulting the policy once'],
  'kernel.migrate': ['kernel.migrateSeconds', cost, 'Moving one page between nodes, beyond its load and store'],
  'kernel.revoke': ['kernel.revokeSeconds', cost, 'Taking the right to write from one page'],
  'guest.mglru': ['guest.mglru', flag, 'On the linux engine: reclaim by the multi-generational LRU'],
  'guest.hugePages': ['guest.hugePages', flag, 'On the linux engine: transparent huge pages'],
  'guest.kernel': ['guest.kernel', name, "On the linux engine: debian, or the path of a kernel's image or Debian package"],
  'guest.accelerator': ['guest.accelerator', oneOf('accelerator', ['auto', 'emulation', 'kvm']), 'On the linux engine: auto is KVM where it is allowed and works'],
} satisfies Record<keyof MachineValues, MachineKey>;

const presetNames = Object.keys(machinePresets) as (keyof typeof machinePresets)[];

/** What a scenario says of a machine. `settings` has `preset`, `installed` and the keys of `machineKeys`. */
export interface MachineEntry {
  readonly place: Place;
  readonly label?: string;
  readonly codec?: readonly Choice[];
  readonly settings: Settings;
}

const GROUPS = ['latency', 'swap', 'kernel', 'guest'];

const keysUnder = (prefix: string): Record<string, Field<unknown>> =>
  Object.fromEntries(
    Object.entries(machineKeys)
      .filter(([key]) => key.startsWith(prefix) && !key.includes('.', prefix.length))
      .map(([key, [, codec, help]]) => [key.slice(prefix.length), described(help, sweep(codec))]),
  );

const nested = record({
  label,
  preset: described('Where the defaults come from', sweep(oneOf('machine', presetNames))),
  codec: described('The line code', oneOrMore(choice(record(namingKeys)))),
  installed: described(
    "dram plus physical, in the preset's proportion",
    sweep(size(4 * 2 ** 20, 1024 * GiB)),
  ),
  ...keysUnder(''),
  ...Object.fromEntries(GROUPS.map((group) => [group, record(keysUnder(`${group}.`))])),
});

export const machineEntry: Field<MachineEntry> = refined(
  orName('preset', nested, presetNames),
  ({ label, codec, ...rest }, context) => {
    const settings = Object.entries<object>(rest).flatMap(([key, value]) =>
      GROUPS.includes(key)
        ? Object.entries(value).map(([inner, values]) => [`${key}.${inner}`, values])
        : [[key, value]],
    ) as [string, Sweep<Value>][];
    const place = placeOf(context);
    return t.success<MachineEntry>({ place, label, codec, settings: Object.fromEntries(settings) });
  },
);
