import type { Doubt } from '../doubt.js';
import { type Random, seededRandom } from '../random.js';
import { usualBytesPerSecond } from '../scale.js';
import { type Content, PAGE_BYTES, type Step } from '../step.js';
import { defineWorkload, type WorkloadContext, type WorkloadParameter } from '../workload.js';
import { strewnOver } from './strewn.js';
import { visitor, visitParameters } from './visits.js';

/** It sleeps this long between rounds of requests, or less if a surge would have too few. */
const ROUND_SECONDS = 0.1;
const LEAST_ROUNDS_BETWEEN_SURGES = 50;

/** The hot set's share of the visits, surges aside. */
const HOT_VISITS = 0.75;

/** A surge's length, as a share of the time from one to the next. */
const SURGE_LENGTH = 0.1;

/** The content repeats after this many pages, of which a twentieth are zeros. */
const KINDS = 251;
const ZERO_SHARE = 0.05;

const parameters = {
  size: {
    default: 0.7,
    unit: 'fraction',
    min: 0.001,
    max: 8,
    help: "the heap's size, as a share of installed memory",
  },
  duration: {
    default: 1800,
    unit: 'seconds',
    min: 0.001,
    help: 'the total time that it sleeps between requests; the run is longer than this by the time that it takes to serve them',
  },
  rate: {
    default: 0.04,
    min: 0,
    max: 1e6,
    range: [0.01, 0.1],
    help: 'the mean number of visits a second to each page; a visit draws a page and uses it',
  },
  hot: {
    default: 0.2,
    unit: 'fraction',
    min: 0.001,
    range: [0.05, 0.5],
    help: 'the share of the heap that takes three visits in four',
  },
  drift: {
    default: 0.1,
    unit: 'fraction',
    max: 100,
    range: [0, 0.5],
    help: 'the share of the heap that the hot set moves through in the whole run',
  },
  surges: {
    default: 3,
    unit: 'count',
    min: 0,
    max: 50,
    range: [0, 10],
    help: 'how many times in the run cold pages suddenly turn hot',
  },
  surge: {
    default: 0.1,
    unit: 'fraction',
    range: [0.02, 0.3],
    help: 'the share of the heap that a surge makes hot',
  },
  ...visitParameters,
  // Its faults hardly depend on this, and half an hour at 64 takes minutes to simulate.
  visit: { ...visitParameters.visit, range: [4] },
  random: {
    default: 0.3,
    unit: 'fraction',
    range: [0.15, 0.5],
    help: 'the share of random bytes in most pages',
  },
  incompressible: {
    default: 0.15,
    unit: 'fraction',
    range: [0, 0.4],
    help: 'the share of pages that are all random bytes',
  },
} as const satisfies Record<string, WorkloadParameter>;

type Values = Readonly<Record<keyof typeof parameters, number>>;

const SPARSE: Doubt = {
  kind: 'reference-rate',
  text: 'It makes far fewer references than a real service, so slower memory costs it too little.',
};

function contentOf({ random, incompressible }: Values, context: WorkloadContext): Content {
  const { pool, lineBytes } = context;
  const pageLines = PAGE_BYTES / lineBytes;
  const [usual, noise] = [pool.mix(random), pool.mix(1)];
  return Int32Array.from({ length: KINDS * pageLines }, (_, line) => {
    const place = (((Math.floor(line / pageLines) * 53) % KINDS) + 0.5) / KINDS;
    const kind = place < incompressible ? noise : place > 1 - ZERO_SHARE ? pool.zeros : usual;
    return kind[line % kind.length]!;
  });
}

/**
 * Draws a place in the heap, from 0 at the hot end to 1. Beyond the hot set a page's rate falls with
 * the cube of its distance from the cold end, so no age divides the warm pages from the cold.
 */
function placeOfVisit(hot: number, random: Random): number {
  const drawn = random();
  if (drawn < HOT_VISITS) return (hot * drawn) / HOT_VISITS;
  return 1 - (1 - hot) * Math.sqrt(Math.sqrt((1 - drawn) / (1 - HOT_VISITS)));
}

function* steps(values: Values, random: Random, context: WorkloadContext): Generator<Step> {
  const { duration, hot, drift, surges, surge } = values;
  const pages = Math.ceil((values.size * context.physicalBytes) / PAGE_BYTES);
  const content = contentOf(values, context);
  yield { kind: 'write', page: 0, pages, content, bytesPerSecond: usualBytesPerSecond(context) };
  yield { kind: 'mark', label: 'loaded' };

  const visit = visitor(values, content, random, context);
  const strewn = strewnOver(pages);
  const leastRounds = LEAST_ROUNDS_BETWEEN_SURGES * (surges + 1);
  const rounds = Math.max(leastRounds, Math.round(duration / ROUND_SECONDS));
  const roundVisits = (values.rate * pages * duration) / rounds;
  const surgeVisits = (roundVisits * HOT_VISITS * surge) / hot;
  const inRound = (round: number, mean: number): number =>
    Math.floor((round + 1) * mean) - Math.floor(round * mean);
  // The hot set moves into the coldest pages, and those that it leaves cool by degrees.
  let shift = 0;
  const pageAt = (place: number): number => strewn(Math.floor((place + shift) * pages));
  const usualPage = (): number => pageAt(placeOfVisit(hot, random));
  let surgeFrom: number | undefined;
  const surgingPage = (): number => pageAt(surgeFrom! + surge * random());

  for (let round = 0; round < rounds; round++) {
    const progress = (round + 0.5) / rounds;
    shift = 1 - ((drift * progress) % 1);
    const beat = progress * (surges + 1);
    const isSurging = beat >= 1 && beat % 1 < SURGE_LENGTH;
    if (isSurging !== (surgeFrom !== undefined)) {
      // Within the colder half, if it fits there.
      surgeFrom = isSurging ? 1 - surge - random() * Math.max(0, 0.5 - surge) : undefined;
      yield { kind: 'mark', label: isSurging ? 'surge' : 'calm' };
    }
    yield* visit(inRound(round, roundVisits), usualPage);
    if (isSurging) yield* visit(inRound(round, surgeVisits), surgingPage);
    yield { kind: 'sleep', seconds: duration / rounds };
  }
}

/** Its shape and content are assumed. Its work is fixed, so every wait lengthens the run. */
export const service = defineWorkload({
  name: 'service',
  help: 'a long-running service whose most used pages (its hot set) change slowly, with sudden surges of use elsewhere',
  parameters,
  plan(values, context) {
    const random = seededRandom(Math.floor(context.random() * 2 ** 32));
    return {
      programs: [{ name: 'service', steps: steps(values, random, context) }],
      doubts: [SPARSE],
    };
  },
});
