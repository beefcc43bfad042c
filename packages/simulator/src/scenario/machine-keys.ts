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
  dram: ['dramBytes', size(0, MOST_DRAM_BYTES), 'Ordinary, uncompressed memory: 0, or 4MiB or more'],
  reserved: ['reservedBytes', size(0, MOST_DRAM_BYTES), 'The part of dram that the kernel keeps for itself. The rest is free at boot'],
  physical: ['physicalBytes', size(0, hardwareLimits.mostPhysicalBytes), 'Memory installed behind the compressing controller: 0 for no controller, or 4MiB or more'],
  workloadMemory: ['workloadBytes', size(0, 1024 * GiB), "The memory that a workload's relative sizes, such as 70%, refer to. With 0 they refer to this machine's memory"],
  staticRatio: ['staticRatio', quantity('number', { min: 1, max: hardwareLimits.mostStaticRatio }), 'How many times more memory the controller shows the OS than is installed behind it'],
  l3: ['l3Bytes', size(1024, 8 * GiB), "The size of the controller's cache of uncompressed lines, the L3"],
  lineSize: ['lineBytes', size(256, 4096), 'The size of a line: the block of memory that is compressed, and cached in the L3, as one'],
  sectorSize: ['sectorBytes', size(32, 2048), 'The size of a sector: the unit in which compressed lines are stored'],
  sectorSharing: ['sectorSharing', flag, 'Whether two lines of one page may share their last sector'],
  compression: ['compression', flag, 'Whether the controller compresses. With false it is ordinary memory behind the same L3'],
  pageClear: ['pageClear', oneOf('way to clear a page', ['direct', 'through-cache']), "How a page is cleared: direct edits the controller's translation table, and through-cache writes zeros through the L3"],
  cpus: ['cpus', count(64), 'The number of CPUs'],
  cpuSpeed: ['cpuSpeed', quantity('number', { min: 0.001, max: 1000 }), "A CPU's speed, in multiples of the paper's 450 MHz Xeon"],
  'latency.hit': ['latency.hitSeconds', quantity('seconds', { min: 1e-12, max: 1 }), 'The time of a memory reference that hits the L3'],
  'latency.miss': ['latency.missSeconds', cost, 'The time of a memory reference that misses the L3, before any compression or decompression'],
  'latency.compress': ['latency.compressSeconds', cost, 'The time to compress one line'],
  'latency.decompress': ['latency.decompressSeconds', cost, 'The time to decompress one line'],
  'latency.clear': ['latency.clearSeconds', cost, 'The time to clear one page directly in the controller, or in DRAM'],
  'latency.dram': ['latency.dramSeconds', quantity('seconds', { min: 1e-12, max: 1 }), 'The time of every reference to DRAM, since no cache is modelled in front of it'],
  'swap.size': ['swap.sizeBytes', size(0, MOST_SWAP_BYTES), 'The size of the swap space; 0 for none'],
  'swap.bandwidth': ['swap.bytesPerSecond', quantity('bytes/s', { min: 1024, max: 1024 * GiB }), "The disk's transfer rate"],
  'swap.seek': ['swap.seekSeconds', delay, "The disk's seek time"],
  'swap.queue': ['swap.queuePages', count(65536), 'How many page writes can be in flight at once'],
  'swap.parallel': ['swap.parallel', count(65536), "How many requests can be seeking at once, as on an SSD. With 1, a page that follows the last one on the disk needs no seek"],
  'swap.rotational': ['swap.rotational', flag, 'Whether Linux 6.12 reads swap ahead by place on the disk, as for a spinning one, and not by virtual address'],
  'swap.pageCluster': ['swap.pageCluster', quantity('count', { max: 31 }), "Linux 6.12's vm.page-cluster: a swap-in reads at most 2 to this power of pages. Linux 2.2 always reads 16"],
  'swap.pool': ['swap.pool', oneOf('pool', ['none', 'zswap', 'zram']), 'Whether zswap or zram compresses evicted pages into a pool in DRAM'],
  'swap.codec': ['swap.codec', name, 'The compression algorithm of zswap or zram'],
  'swap.poolLimit': ['swap.poolLimit', quantity('fraction'), "The largest share of DRAM that zswap's pool may take"],
  'swap.store': ['swap.storeSeconds', cost, 'The CPU time to put one page into zswap or zram, on top of kernel.evict'],
  'swap.load': ['swap.loadSeconds', cost, 'The CPU time to take one page out of zswap or zram, on top of kernel.fault'],
  'kernel.model': ['kernel.model', oneOf('kernel model', ['linux-2.2', 'linux-6.12']), 'The version of Linux whose memory management is simulated'],
  'kernel.spinnerWake': ['kernel.spinnerWakeSeconds', delay, "The delay from a policy's call for spinners (busy threads that stall all processes) until they have the CPUs"],
  'kernel.stopDelay': ['kernel.stopDelaySeconds', delay, "The delay from a policy's decision to slow or stop a process until the scheduler enforces it"],
  'kernel.kswapdShares': ['kernel.kswapdShares', flag, "Whether kswapd, the kernel's reclaim thread, takes turns with a process on its CPU. With false it runs first"],
  'kernel.frameRecord': ['kernel.frameRecordBytes', size(0, 4096), "The size of the kernel's record of a page, which Linux 6.12's reclaim reads through the L3 for each page that it scans. Linux's struct page has 64 bytes, and 0 leaves those reads out"],
  'kernel.fault': ['kernel.faultSeconds', cost, 'The CPU time to handle one page fault'],
  'kernel.scan': ['kernel.scanSeconds', cost, 'The CPU time to look at one page during reclaim'],
  'kernel.evict': ['kernel.evictSeconds', cost, 'The CPU time to unmap one page and queue its write'],
  'kernel.tableRead': ['kernel.tableReadSeconds', cost, "The CPU time to read one page's compressed size from the controller's translation table"],
  'kernel.policy': ['kernel.policySeconds', cost, 'The CPU time to consult the policy once'],
  'kernel.migrate': ['kernel.migrateSeconds', cost, 'The CPU time to move one page between DRAM and the compressed tier, on top of reading and writing it'],
  'kernel.revoke': ['kernel.revokeSeconds', cost, 'The CPU time to make one page of the compressed tier read-only again'],
  'guest.mglru': ['guest.mglru', flag, 'On the linux engine: whether to reclaim by the multi-generational LRU, as Debian does and the model does not'],
  'guest.hugePages': ['guest.hugePages', flag, 'On the linux engine: whether to use transparent huge pages, as Debian does and the model does not'],
  'guest.kernel': ['guest.kernel', name, "On the linux engine: debian for Debian's kernel, or the path of your own as a Debian package, a bzImage or a vmlinux"],
  'guest.accelerator': ['guest.accelerator', oneOf('accelerator', ['auto', 'emulation', 'kvm']), 'On the linux engine: how QEMU runs the CPU. auto is KVM where it is allowed and works, and emulation elsewhere'],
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
  preset: described(
    'The built-in machine that gives every other key its default. Default: paper',
    sweep(oneOf('machine', presetNames)),
  ),
  codec: described("The controller's compression algorithm", oneOrMore(choice(record(namingKeys)))),
  installed: described(
    "All installed memory. It sets dram and physical together, in the preset's proportion",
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
