import type { CapacityRange, MachineCapacity } from '@mxtlab/report';
import type { Doubt } from '@mxtlab/workloads';
import { distinct } from '../distinct.js';
import type { Candidate } from './candidates.js';
import { type Answer, certaintyOf } from './certainty.js';
import type { Corner } from './corners.js';
import { Gauge, type Ground } from './gauge.js';
import { plannedAt } from './resize.js';
import { leastPercent, type Search, strideDown } from './search.js';
import { settingsOf } from './settings.js';
import { isDoubt, type Said } from './sized-workload.js';
import { poolOf, variantsOf } from './variants.js';

const WHOLE = 100;
/** A workload of one page takes this many percent of itself to fill the smallest machine. */
const MOST_PERCENT = 2 ** 20;

/** The smallest machine that can be built, found without a run. */
function lowestPercent(gauge: Gauge): number | undefined {
  let [fails, builds] = [0, 1];
  for (; !gauge.canBuild(builds); builds *= 2) {
    if (builds > MOST_PERCENT) return undefined;
    fails = builds;
  }
  while (builds - fails > 1) {
    const middle = (fails + builds) >> 1;
    if (gauge.canBuild(middle)) builds = middle;
    else fails = middle;
  }
  return builds;
}

async function rangeOf(
  candidate: Candidate,
  ground: Ground,
  gauge: Gauge,
  least: number,
): Promise<CapacityRange | undefined> {
  const inputs = gauge.inputsAt(least).map(({ key }) => key);
  if (inputs.length === 0) return undefined;
  async function leastAt(corner: Corner): Promise<number | undefined> {
    const varied = new Gauge(candidate, ground, corner);
    const lowest = lowestPercent(varied) ?? least;
    let stride = 4;
    return leastPercent((percent) => varied.meets(percent), {
      ...{ start: Math.max(least, lowest), lowest, precision: 2 },
      below: (percent) => percent - (stride *= 2),
    });
  }
  const ends = await Promise.all([leastAt('best'), leastAt('worst')]);
  const found = [least, ...ends.flatMap((end) => end ?? [])].map((each) => gauge.bytesAt(each));
  const highBytes = ends.includes(undefined) ? null : Math.max(...found);
  return { lowBytes: Math.min(...found), highBytes, inputs };
}

export interface Sized {
  readonly capacity: MachineCapacity;
  readonly said: readonly Said[];
  /** Its least memory, as a percentage of the whole. */
  readonly least?: number;
}

/** The candidate with no size. */
export function unsized(candidate: Candidate, doubts: readonly Doubt[] = []): MachineCapacity {
  const { machine, policy, run } = candidate;
  const { compression, physicalBytes } = run.setup.machine;
  const pool = poolOf(candidate);
  return {
    ...{ machine, policy, idealised: run.idealised },
    compresses: (compression && physicalBytes > 0) || pool !== undefined,
    ...{ leastBytes: null, isSmallest: false, curve: [] },
    certainty: { kind: 'withheld', doubts },
    ...(pool && { pool }),
  };
}

/** A variant's search starts from its sibling's answer, and has no curve to draw. */
function searchOf(lowest: number, near?: number): Search {
  const start = Math.max(near ?? WHOLE, lowest);
  let stride = 1 / 2;
  const below = near === undefined ? strideDown : (percent: number) => percent - (stride *= 2);
  return { start, lowest, below, precision: 1 };
}

/** The candidate's curve, the least memory on it, and how far the uncertain inputs move that. */
async function sizeOne(candidate: Candidate, ground: Ground, near?: number): Promise<Sized> {
  const gauge = new Gauge(candidate, ground);
  const lowest = lowestPercent(gauge) ?? WHOLE;
  const search = searchOf(lowest, near);
  gauge.checkBuilds(search.start);
  const blank = unsized(candidate);
  const isVariant = candidate.varied !== undefined;
  const subject = { ...ground, ...blank, isVariant, hasController: candidate.dramShare < 1 };
  const weigh = (said: readonly Said[], answer?: Answer) =>
    certaintyOf(said.filter(isDoubt), subject, answer);
  // Some doubts are of this machine alone, and take a run on it to hear.
  if (weigh(ground.said).kind !== 'withheld') await gauge.meets(search.start);
  const said = distinct([...ground.said, ...gauge.said]);
  if (weigh(said).kind === 'withheld') {
    return { capacity: unsized(candidate, weigh(said).doubts), said };
  }

  const least = await leastPercent((percent) => gauge.meets(percent), search);
  if (least === undefined) {
    return { capacity: { ...blank, certainty: weigh(said), curve: gauge.curve }, said };
  }
  // Two sizes past the answer show what a shortfall costs.
  const past = isVariant ? [] : [0.8, 0.55].map((part) => Math.round(least * part));
  const [range] = await Promise.all([
    isVariant ? undefined : rangeOf(candidate, ground, gauge, least),
    ...past.map((percent) => gauge.meets(percent)),
  ]);
  const point = await gauge.measure(least);
  const found = { leastBytes: point.installedBytes, isSmallest: least === lowest };
  const certainty = weigh(said, { ...found, faultsPerSecond: point.majorFaults / ground.seconds });
  const machine = plannedAt(candidate, { ...ground, ...point }, ground.trials.bench)?.setup.machine;
  const settings =
    machine && settingsOf(candidate, machine, point, certainty.kind === 'lower-bound');
  const rest = { ...(range && { range }), curve: gauge.curve, ...(settings && { settings }) };
  return { capacity: { ...blank, ...found, certainty, ...rest }, said, least };
}

/** The candidate as it was given, and then with each codec and cap that the user left open. */
export async function sizeMachine(candidate: Candidate, ground: Ground): Promise<Sized> {
  const given = await sizeOne(candidate, ground);
  if (given.capacity.certainty?.kind === 'withheld') return given;
  const chains = variantsOf(candidate).map(async (chain) => {
    const sized: Sized[] = [];
    for (const variant of chain) {
      sized.push(await sizeOne(variant, ground, sized.at(-1)?.least ?? given.least));
    }
    return sized;
  });
  const variants = (await Promise.all(chains)).flat();
  if (variants.length === 0) return given;
  return {
    capacity: { ...given.capacity, variants: variants.map(({ capacity }) => capacity) },
    said: [given, ...variants].flatMap(({ said }) => said),
  };
}
