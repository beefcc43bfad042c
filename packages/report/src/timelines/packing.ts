import type { ProbedSample, Sample } from '@mxtlab/simulator';
import { distinct } from '../statistics/group-by.js';
import type { Timeline } from './timeline.js';

/** How finely each field is kept: microseconds, KiB, whole pages. */
const commonSteps = Object.entries({
  seconds: 1e-6,
  utilization: 1e-5,
  realBytes: 1024,
  physicalBytes: 1024,
  fileCacheBytes: 1024,
  heldBytes: 1024,
  pagesSwappedOut: 1,
  pagesSwappedIn: 1,
  stallSeconds: 1e-6,
} satisfies Sample) as [keyof Sample, number][];

const dramSteps = Object.entries({
  majorFaults: 1,
  poolBytes: 1024,
  pooledBytes: 1024,
  poolStores: 1,
  poolLoads: 1,
} satisfies Partial<Sample>) as typeof commonSteps;

const tierSteps = Object.entries({
  tierBytes: 1024,
  writableBytes: 1024,
  pagesDemoted: 1,
  pagesPromoted: 1,
  writeFaults: 1,
} satisfies Partial<Sample>) as typeof commonSteps;

const pressureSteps: typeof commonSteps = [['pressureSeconds', 1e-6]];

const furtherSteps = { controller: [], dram: dramSteps, both: tierSteps };

const stepsOf = ({ nodes, showsPressure }: Pick<Timeline, 'nodes' | 'showsPressure'>) => [
  ...commonSteps,
  ...furtherSteps[nodes],
  ...(showsPressure ? pressureSteps : []),
];

/** A timeline as the page stores it: for each field, whole steps from one sample to the next. */
export type PackedTimeline = Omit<Timeline, 'samples'> & {
  readonly changes: number[][];
  /** Each probe's name, and its value at each sample to six digits. */
  readonly probes?: readonly (readonly [name: string, values: (number | null)[]])[];
};

/** At most `most` samples: the two ends, and each stretch's lowest and highest utilization. */
export function thin(samples: readonly Sample[], most: number): readonly Sample[] {
  if (samples.length <= most) return samples;
  const stretches = Math.floor((most - 2) / 2);
  const kept = new Set([0, samples.length - 1]);
  for (let stretch = 0; stretch < stretches; stretch++) {
    let low = Math.floor((stretch * samples.length) / stretches);
    let high = low;
    for (let at = low; at < Math.floor(((stretch + 1) * samples.length) / stretches); at++) {
      if (samples[at]!.utilization < samples[low]!.utilization) low = at;
      if (samples[at]!.utilization >= samples[high]!.utilization) high = at;
    }
    kept.add(low).add(high);
  }
  return samples.filter((_, at) => kept.has(at));
}

function pack({ samples, ...rest }: Timeline, most: number): PackedTimeline {
  const kept: readonly ProbedSample[] = thin(samples, most);
  const changes = stepsOf(rest).map(([field, step]) =>
    kept
      .map((sample) => Math.round((sample[field] ?? 0) / step))
      .map((value, at, all) => value - (all[at - 1] ?? 0)),
  );
  const names = distinct(kept.flatMap(({ probes = {} }) => Object.keys(probes)));
  const valuesOf = (name: string) =>
    kept.map(({ probes = {} }) =>
      Object.hasOwn(probes, name) ? Number(probes[name]!.toPrecision(6)) : null,
    );
  return {
    ...rest,
    changes,
    ...(names.length > 0 && { probes: names.map((name) => [name, valuesOf(name)] as const) }),
  };
}

export function unpack({ changes, probes, ...rest }: PackedTimeline): Timeline {
  const steps = stepsOf(rest);
  const totals = steps.map(() => 0);
  const samples = changes[0]!.map((_, at) => {
    const fields = steps.map(([field, step], column) => {
      return [field, (totals[column]! += changes[column]![at]!) * step];
    });
    const shown = probes?.flatMap(([name, values]) =>
      values[at] === null ? [] : [[name, values[at]]],
    );
    return {
      ...Object.fromEntries(fields),
      ...(shown && { probes: Object.fromEntries(shown) }),
    } as ProbedSample;
  });
  return { ...rest, samples };
}

const FEWEST_SAMPLES = 16;

/** Packs the timelines into about `bytes` of JSON, thinning the longest only if it must. */
export function packAll(timelines: readonly Timeline[], bytes: number) {
  const longest = timelines.reduce((most, { samples }) => Math.max(most, samples.length), 0);
  for (let most = longest; ;) {
    const packed = timelines.map((timeline) => pack(timeline, most));
    const size = packed.reduce((sum, each) => sum + JSON.stringify(each).length, 0);
    if (size <= bytes || most <= FEWEST_SAMPLES) {
      return { packed, thinnedTo: most < longest ? most : undefined };
    }
    most = Math.max(FEWEST_SAMPLES, Math.floor(most * 0.9 * (bytes / size)));
  }
}
