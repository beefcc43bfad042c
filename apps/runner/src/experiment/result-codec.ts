import { RESULT_FORMAT_VERSION, type RunResult } from '@mxtlab/simulator';
import * as t from 'io-ts';
import { outcome } from '../outcome-codec.js';

const fields = <Name extends string, C extends t.Mixed>(codec: C, ...names: Name[]) =>
  Object.fromEntries(names.map((name) => [name, codec])) as Record<Name, C>;

const finite = t.refinement(t.number, Number.isFinite);

const numbers = <Name extends string>(...names: Name[]) => fields(finite, ...names);

const sampleFields = numbers(
  'seconds',
  'utilization',
  'realBytes',
  'physicalBytes',
  'fileCacheBytes',
  'heldBytes',
  'pagesSwappedOut',
  'pagesSwappedIn',
  'stallSeconds',
);

/** Adds figures that results have gained, and that older ones therefore lack. */
const withLater = <C extends t.Mixed, Name extends string>(codec: C, ...names: Name[]) =>
  t.intersection([codec, t.partial(numbers(...names))]);

const sample = withLater(
  t.intersection([t.type(sampleFields), t.partial({ probes: t.record(t.string, finite) })]),
  'majorFaults',
  'poolBytes',
  'pooledBytes',
  'poolStores',
  'poolLoads',
  'tierBytes',
  'writableBytes',
  'pagesDemoted',
  'pagesPromoted',
  'writeFaults',
  'pressureSeconds',
);

const usualSummary = t.type({
  ...numbers(
    'seconds',
    'peakUtilization',
    'stallSeconds',
    'pagesSwappedOut',
    'pagesSwappedIn',
    'references',
    'leastHeadroom',
    'longestPauseSeconds',
    'meanResidentBytes',
    'peakHeldBytes',
    'zeroingSeconds',
    'reclaimSeconds',
    'l3Misses',
  ),
  policyActed: t.boolean,
});

const daemon = t.type(
  numbers('ticks', 'cpuSeconds', 'orderedPages', 'reclaimedPages', 'demotedPages', 'promotedPages'),
);

const summary = t.intersection([
  usualSummary,
  t.partial({ extrapolated: t.type(numbers('seconds', 'majorFaults')), daemon }),
]);

const process = t.type({
  name: t.string,
  ...numbers('count', 'slowdown', 'longestPauseSeconds', 'references'),
});

const reserve = t.type(
  numbers('stopUtilization', 'margin', 'needed', 'l3', 'reaction', 'transfers'),
);

const guest = t.type({
  kernel: t.string,
  accelerator: t.keyof(fields(t.null, 'emulation', 'kvm')),
  bootBytes: finite,
});

const lastMoments = t.type({
  ...numbers(
    'fromSeconds',
    'climbSeconds',
    'freeBytes',
    'consultedSeconds',
    'consultedUtilization',
  ),
  growth: t.array(withLater(t.type({ name: t.string, residentBytes: finite }), 'chargedBytes')),
  answers: t.array(t.type({ seconds: finite, slot: t.string, decision: t.UnknownRecord })),
  actions: t.array(
    withLater(
      t.type({
        kind: t.keyof(fields(t.null, 'hold', 'reclaim', 'sweep', 'spin', 'slow')),
        askedSeconds: finite,
      }),
      'tookHoldSeconds',
      'dueSeconds',
      'droppedSeconds',
    ),
  ),
});

const failure = t.intersection([
  t.type({ source: t.string, seconds: finite, message: t.string }),
  t.partial({ stack: t.string }),
]);

const threshold = t.intersection([
  t.type({ name: t.string, utilization: finite }),
  t.partial({ crossedSeconds: finite }),
]);

/** A stored run. Decoding keeps its keys and their order, so it is written out as it came in. */
export const runResultCodec = t.intersection([
  t.type({
    formatVersion: t.literal(RESULT_FORMAT_VERSION),
    ...fields(t.string, 'workload', 'policy', 'machine'),
    ...numbers('seed', 'exhaustionUtilization'),
    strategies: t.intersection([
      t.type(fields(t.string, 'watermark', 'zeroing', 'stall', 'reclaim', 'wake')),
      t.partial(fields(t.string, 'placement', 'daemon')),
    ]),
    idealised: t.boolean,
    scenario: t.UnknownRecord,
    outcome,
    summary: withLater(
      summary,
      'leastProgress',
      'majorFaults',
      'filePagesRead',
      'poolStores',
      'poolLoads',
      'poolSeconds',
      'peakPoolBytes',
      'pagesDemoted',
      'pagesPromoted',
      'writeFaults',
      'failedDemotions',
      'refusedDemotions',
      'hintFaults',
      'revocations',
      'migrationSeconds',
      'touchedBytes',
      'meanDramBytes',
      'pressureSeconds',
      'refaults',
    ),
    processes: t.array(withLater(process, 'leastProgress')),
    thresholds: t.array(threshold),
    marks: t.array(t.intersection([sample, t.type({ label: t.string })])),
    notes: t.array(t.string),
    timeline: t.array(sample),
  }),
  t.partial({
    failure,
    lastMoments,
    engine: t.keyof(fields(t.null, 'model', 'linux')),
    command: t.type({ status: t.union([finite, t.null]), output: t.string }),
    guest: withLater(guest, 'stallDelaySeconds'),
    unmeasured: t.array(t.string),
    dramBytes: finite,
    daemonPeriodSeconds: finite,
    idleSlots: t.array(t.string),
    reserve: withLater(reserve, 'spareSectors'),
  }),
]) satisfies t.Decoder<unknown, RunResult>;
