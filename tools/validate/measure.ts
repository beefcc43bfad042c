import type { Case } from './cases.js';
import { boot, type Console } from './guest.js';
import { contentsOf } from './references.js';

export const COUNTS = ['majorFaults', 'pagesIn', 'pagesOut', 'poolStores', 'fileReads'] as const;

/** `pagesIn` and `pagesOut` are those of swap on the disk. */
export type Counts = Readonly<Record<(typeof COUNTS)[number], number>>;

/** One boot: the memory that the references had, and what the kernel counted during them. */
export interface Boot extends Counts {
  readonly totalPages: number;
  readonly freePages: number;
}

const SECTORS_PER_PAGE = 8;
/** Places in a block device's `stat` file. */
const [SECTORS_READ, SECTORS_WRITTEN] = [2, 6];

const sumOf = (text: string, name: string): number =>
  [...text.matchAll(new RegExp(`^\\s*${name} +(\\d+)$`, 'gm'))].reduce(
    (sum, [, value]) => sum + Number(value),
    0,
  );

export function countsIn({ file }: Console): Boot {
  const change = (path: string, read: (text: string) => number) =>
    read(file(`after ${path}`)) - read(file(`before ${path}`));
  const counted = (name: string) => change('/proc/vmstat', (text) => sumOf(text, name));
  const moved = (device: string, place: number) =>
    change(`/sys/block/${device}/stat`, (text) => Number(text.trim().split(/\s+/)[place])) /
    SECTORS_PER_PAGE;
  const zones = file('before /proc/zoneinfo');
  const usable = zones.slice(zones.indexOf('DMA32'));
  // Linux counts zram as swap, and mxtlab as a pool.
  const hasZram = moved('zram0', SECTORS_WRITTEN) > 0;
  return {
    totalPages: sumOf(zones, 'managed'),
    // Each CPU keeps some free pages of its own, which `pages free` leaves out.
    freePages: sumOf(usable, 'pages free') + sumOf(usable, 'count:'),
    majorFaults: counted('pgmajfault'),
    pagesIn: hasZram ? 0 : counted('pswpin'),
    pagesOut: hasZram ? 0 : counted('pswpout'),
    poolStores: counted(hasZram ? 'pswpout' : 'zswpout'),
    fileReads: moved('vdc', SECTORS_READ),
  };
}

/** Replays the case on a freshly booted Linux. */
export function replayOnLinux({ machine, randomBytes, references }: Case): Console {
  const list = Uint32Array.from([...references(), 0xffffffff]);
  const input = Buffer.concat([contentsOf(randomBytes), new Uint8Array(list.buffer)]);
  return boot(machine, 'replay', input);
}
