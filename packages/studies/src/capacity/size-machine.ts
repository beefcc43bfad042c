import type { CapacityRange, MachineCapacity } from '@mxtlab/report';
import type { Candidate } from './candidates.js';
import type { Corner } from './corners.js';
import { Gauge, type Ground } from './gauge.js';
import { leastPercent, strideDown } from './search.js';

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

/** The candidate's curve, the least memory on it, and how far the uncertain inputs move that. */
export async function sizeMachine(
  candidate: Candidate,
  ground: Ground,
): Promise<MachineCapacity & { readonly notes: readonly string[] }> {
  const { machine, policy, run } = candidate;
  const gauge = new Gauge(candidate, ground);
  const lowest = lowestPercent(gauge) ?? WHOLE;
  const search = { start: Math.max(WHOLE, lowest), lowest, below: strideDown, precision: 1 };
  gauge.checkBuilds(search.start);
  const least = await leastPercent((percent) => gauge.meets(percent), search);
  // Two sizes past the answer show what a shortfall costs.
  const past = least === undefined ? [] : [0.8, 0.55].map((part) => Math.round(least * part));
  const [range] = await Promise.all([
    least === undefined ? undefined : rangeOf(candidate, ground, gauge, least),
    ...past.map((percent) => gauge.meets(percent)),
  ]);
  const { compression, physicalBytes, swap } = run.setup.machine;
  return {
    machine,
    policy,
    idealised: run.idealised,
    compresses: (compression && physicalBytes > 0) || (swap.pool ?? 'none') !== 'none',
    leastBytes: least === undefined ? null : gauge.bytesAt(least),
    isSmallest: least === lowest,
    ...(range && { range }),
    curve: gauge.curve,
    notes: [...gauge.notes],
  };
}
