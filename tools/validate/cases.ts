import { type Random, seededRandom } from '@mxtlab/workloads';
import type { Balancing } from './balancing.js';
import type { Nodes } from './nodes.js';
import {
  along,
  hotSet,
  inTurns,
  loop,
  moving,
  ofFile,
  ofSecondProcess,
  populate,
  type References,
  runs,
  uniform,
  zipf,
} from './references.js';

/** The guest has about 12,000 pages to give. */
const PAGES = 18_000;

export const FILE_PAGES = 16_384;

const heap = (...rest: References[]): References => populate(PAGES).concat(...rest);

const patterns = {
  'read-loop': (r) => heap(along(loop(PAGES), 2 * PAGES, 0, r)),
  'write-loop': (r) => heap(along(loop(PAGES), 2 * PAGES, 1, r)),
  'backward-loop': (r) => heap(along(loop(PAGES, 0, -1), 2 * PAGES, 0.3, r)),
  uniform: (r) => heap(along(uniform(PAGES, r), 40_000, 0.3, r)),
  'uniform-reads': (r) => heap(along(uniform(PAGES, r), 40_000, 0, r)),
  zipf: (r) => heap(along(zipf(PAGES, 0.9, r), 120_000, 0.3, r)),
  'zipf-reads': (r) => heap(along(zipf(PAGES, 0.99, r), 120_000, 0, r)),
  'steep-zipf-writes': (r) => heap(along(zipf(PAGES, 1.1, r), 120_000, 1, r)),
  'flat-zipf': (r) => heap(along(zipf(PAGES, 0.7, r), 50_000, 0.1, r)),
  'large-zipf': (r) => populate(30_000).concat(along(zipf(30_000, 1.1, r), 60_000, 0.3, r)),
  'hot-set': (r) => heap(along(hotSet(PAGES, PAGES / 5, r), 200_000, 0.3, r)),
  'moving-set': (r) => heap(along(moving(PAGES, 6000, 3000, 15_000, r), 120_000, 0.3, r)),
  'short-runs': (r) => heap(along(runs(PAGES, 6, r), 45_000, 0.3, r)),
  'scan-and-hot-set': (r) =>
    heap(
      inTurns(
        1000,
        along(uniform(5000, r), 90_000, 0.3, r),
        along(loop(PAGES - 5000, 5000), 30_000, 0, r),
      ),
    ),
  'two-processes': (r) =>
    inTurns(
      40,
      populate(10_000).concat(along(zipf(10_000, 0.7, r), 70_000, 0.3, r)),
      ofSecondProcess(populate(9000).concat(along(loop(9000), 27_000, 0.3, r))),
    ),
  'file-scan': (r) =>
    populate(13_000).concat(
      inTurns(
        500,
        along(zipf(13_000, 0.7, r), 80_000, 0.3, r),
        ofFile(along(loop(FILE_PAGES), 2 * FILE_PAGES, 0, r)),
      ),
    ),
  'hot-file': (r) =>
    populate(12_000).concat(
      inTurns(
        500,
        along(hotSet(12_000, 3000, r), 100_000, 0.3, r),
        ofFile(along(zipf(8000, 0.7, r), 50_000, 0, r)),
      ),
    ),
} satisfies Record<string, (random: Random) => References>;

/** How many of a page's bytes are random. `loose` pages nearly fill zswap's pool, and those after them overflow it. */
const contents = {
  tight: [100, 500],
  loose: [600, 2000],
  mixed: [200, 4096],
  half: [1800, 2200],
  poor: [2400, 2600],
  poorer: [2900, 3200],
} as const;

export type MachineName = 'server' | 'zswap' | 'zram' | 'tiered';

export interface Case {
  readonly name: string;
  readonly subject: 'one node' | 'two nodes' | 'full pool' | 'promotion';
  readonly machine: MachineName;
  readonly randomBytes: readonly [number, number];
  /** Those of `tiered`. */
  readonly nodes?: Nodes;
  readonly balancing?: Balancing;
  /** For a case whose counts depend on the guest's clock, which then counts instructions. */
  readonly countsInstructions?: boolean;
  /** The model was finished before it was compared with this case. */
  readonly heldOut: boolean;
  references(): References;
}

const HELD_OUT = true;

const table: [MachineName, keyof typeof patterns, keyof typeof contents, boolean?][] = [
  ['server', 'read-loop', 'loose'],
  ['server', 'write-loop', 'loose'],
  ['server', 'backward-loop', 'loose', HELD_OUT],
  ['server', 'uniform', 'loose'],
  ['server', 'uniform-reads', 'loose', HELD_OUT],
  ['server', 'zipf', 'loose'],
  ['server', 'hot-set', 'loose', HELD_OUT],
  ['server', 'moving-set', 'loose'],
  ['server', 'short-runs', 'loose'],
  ['server', 'scan-and-hot-set', 'loose'],
  ['server', 'two-processes', 'loose', HELD_OUT],
  ['server', 'file-scan', 'loose'],
  ['server', 'hot-file', 'loose'],
  ['zram', 'read-loop', 'loose'],
  ['zram', 'uniform', 'loose'],
  ['zram', 'zipf', 'tight', HELD_OUT],
  ['zram', 'moving-set', 'loose', HELD_OUT],
  ['zram', 'scan-and-hot-set', 'tight'],
  ['zram', 'two-processes', 'loose'],
  ['zram', 'hot-file', 'loose', HELD_OUT],
  ['zswap', 'write-loop', 'tight'],
  ['zswap', 'read-loop', 'loose'],
  ['zswap', 'uniform', 'loose'],
  ['zswap', 'zipf', 'mixed'],
  ['zswap', 'moving-set', 'tight'],
  ['zswap', 'short-runs', 'tight', HELD_OUT],
  ['zswap', 'scan-and-hot-set', 'loose', HELD_OUT],
  ['zswap', 'backward-loop', 'mixed'],
  ['zswap', 'uniform-reads', 'mixed'],
  ['zswap', 'two-processes', 'mixed', HELD_OUT],
];

/** The references overflow the smaller lower node, and fit in the roomy one. */
const lowerMiB = { tiered: 24, 'tiered-roomy': 96 };
const DRAM_MIB = 104;

const twoNodeTable: [keyof typeof lowerMiB, keyof typeof patterns, boolean?][] = [
  ['tiered', 'read-loop'],
  ['tiered', 'write-loop', HELD_OUT],
  ['tiered', 'uniform'],
  ['tiered', 'zipf'],
  ['tiered', 'moving-set', HELD_OUT],
  ['tiered', 'file-scan'],
  ['tiered', 'hot-file', HELD_OUT],
  ['tiered-roomy', 'read-loop'],
  ['tiered-roomy', 'zipf', HELD_OUT],
  ['tiered-roomy', 'hot-file'],
];

const fullPoolTable: [keyof typeof patterns, keyof typeof contents, boolean?][] = [
  ['zipf', 'poor'],
  ['zipf-reads', 'poor'],
  ['large-zipf', 'poor'],
  ['steep-zipf-writes', 'poorer', HELD_OUT],
  ['flat-zipf', 'half', HELD_OUT],
  ['moving-set', 'poor', HELD_OUT],
];

/** Stock Linux's scans slow down to one a minute. `steady` ones keep their first pace. */
const balancings = {
  promoting: { slowestSeconds: 60, lowerMiB: lowerMiB['tiered-roomy'] },
  'promoting-steady': { slowestSeconds: 1, lowerMiB: lowerMiB['tiered-roomy'] },
  'promoting-full': { slowestSeconds: 60, lowerMiB: lowerMiB.tiered },
  'promoting-full-steady': { slowestSeconds: 1, lowerMiB: lowerMiB.tiered },
};

const promotionTable: [keyof typeof balancings, keyof typeof patterns, boolean?][] = [
  ['promoting', 'zipf'],
  ['promoting', 'hot-file'],
  ['promoting', 'moving-set'],
  ['promoting', 'steep-zipf-writes', HELD_OUT],
  ['promoting-steady', 'zipf'],
  ['promoting-steady', 'hot-set'],
  ['promoting-full', 'zipf-reads'],
  ['promoting-full', 'hot-set', HELD_OUT],
  ['promoting-full-steady', 'zipf', HELD_OUT],
];

const referencesOf = (pattern: keyof typeof patterns) => () =>
  patterns[pattern](seededRandom(1, pattern));

export const cases: readonly Case[] = [
  ...table.map(([machine, pattern, content, heldOut = false]) => ({
    name: `${machine}/${pattern}`,
    subject: 'one node' as const,
    machine,
    randomBytes: contents[content],
    heldOut,
    references: referencesOf(pattern),
  })),
  ...twoNodeTable.map(([size, pattern, heldOut = false]) => ({
    name: `${size}/${pattern}`,
    subject: 'two nodes' as const,
    machine: 'tiered' as const,
    nodes: { dramMiB: DRAM_MIB, lowerMiB: lowerMiB[size], isBound: true },
    randomBytes: contents.loose,
    heldOut,
    references: referencesOf(pattern),
  })),
  ...fullPoolTable.map(([pattern, content, heldOut = false]) => ({
    name: `zswap-full/${pattern}`,
    subject: 'full pool' as const,
    machine: 'zswap' as const,
    countsInstructions: true,
    randomBytes: contents[content],
    heldOut,
    references: referencesOf(pattern),
  })),
  ...promotionTable.map(([kind, pattern, heldOut = false]) => ({
    name: `${kind}/${pattern}`,
    subject: 'promotion' as const,
    machine: 'tiered' as const,
    nodes: { dramMiB: DRAM_MIB, lowerMiB: balancings[kind].lowerMiB, isBound: true },
    balancing: { slowestSeconds: balancings[kind].slowestSeconds },
    countsInstructions: true,
    randomBytes: contents.loose,
    heldOut,
    references: referencesOf(pattern),
  })),
];
