import { roundsFor } from './balancing.js';
import type { Case } from './cases.js';
import { boot, type Console } from './guest.js';
import { contentsOf } from './references.js';

export const COUNTS = [
  'majorFaults',
  'pagesIn',
  'pagesOut',
  'poolStores',
  'demotions',
  'promotions',
  'hintFaults',
  'fileReads',
] as const;

type OfTwoNodes = 'demotions' | 'promotions' | 'hintFaults';

/** `pagesIn` and `pagesOut` are those of swap on the disk. */
export type Counts = Readonly<
  Record<Exclude<(typeof COUNTS)[number], OfTwoNodes>, number> & Partial<Record<OfTwoNodes, number>>
>;

/** The memory that the references had. With two nodes, the first two are DRAM's. */
export interface Memory {
  readonly totalPages: number;
  readonly freePages: number;
  readonly lowerFreePages?: number;
}

/** One boot, and what the kernel counted during its references. */
export interface Boot extends Memory, Counts {}

const SECTORS_PER_PAGE = 8;
/** Places in a block device's `stat` file. */
const [SECTORS_READ, SECTORS_WRITTEN] = [2, 6];

const sumOf = (text: string, name: string): number =>
  [...text.matchAll(new RegExp(`^\\s*${name} +(\\d+)$`, 'gm'))].reduce(
    (sum, [, value]) => sum + Number(value),
    0,
  );

/** Each CPU keeps some free pages of its own, which `pages free` leaves out. */
function freePagesIn(node: string): number {
  const usable = node.slice(node.indexOf('DMA32'));
  return sumOf(usable, 'pages free') + sumOf(usable, 'count:');
}

export function countsIn({ file }: Console): Boot {
  const change = (path: string, read: (text: string) => number) =>
    read(file(`after ${path}`)) - read(file(`before ${path}`));
  const counted = (name: string) => change('/proc/vmstat', (text) => sumOf(text, name));
  const moved = (device: string, place: number) =>
    change(`/sys/block/${device}/stat`, (text) => Number(text.trim().split(/\s+/)[place])) /
    SECTORS_PER_PAGE;
  const [dram, ...lower] = file('before /proc/zoneinfo').split(/^Node 1,/m) as [
    string,
    ...string[],
  ];
  if (lower.length > 0 && file('before tiers').trim().split('\n').length !== 2) {
    throw new Error("the guest's Linux did not put its two nodes in two memory tiers");
  }
  // Linux counts zram as swap, and mxtlab as a pool.
  const hasZram = moved('zram0', SECTORS_WRITTEN) > 0;
  return {
    totalPages: sumOf(dram, 'managed'),
    freePages: freePagesIn(dram),
    majorFaults: counted('pgmajfault'),
    pagesIn: hasZram ? 0 : counted('pswpin'),
    pagesOut: hasZram ? 0 : counted('pswpout'),
    poolStores: counted(hasZram ? 'pswpout' : 'zswpout'),
    fileReads: moved('vdc', SECTORS_READ),
    ...(lower.length > 0 && {
      lowerFreePages: freePagesIn(lower.join('')),
      demotions: counted('pgdemote_kswapd') + counted('pgdemote_direct'),
      promotions: counted('pgpromote_success'),
      hintFaults: counted('numa_hint_faults'),
    }),
  };
}

/** Replays the case on a freshly booted Linux. */
export function replayOnLinux(it: Case): Promise<Console> {
  const { machine, nodes, balancing, countsInstructions, randomBytes, references } = it;
  const list = Uint32Array.from([...references(), 0xffffffff]);
  const input = Buffer.concat([contentsOf(randomBytes), new Uint8Array(list.buffer)]);
  const words = balancing && [
    `rounds=${roundsFor(list.length - 1)}`,
    `slowest_ms=${1000 * balancing.slowestSeconds}`,
  ];
  return boot(machine, 'replay', input, nodes, { countsInstructions, words });
}
