import { type Random, seededRandom } from '../random.js';
import { usualBytesPerSecond } from '../scale.js';
import { PAGE_BYTES, type Step } from '../step.js';
import { defineWorkload, type WorkloadContext, type WorkloadParameter } from '../workload.js';
import { strewnOver } from './strewn.js';
import { visitor, visitParameters } from './visits.js';

/** Gives pages from 0 up to `pages`. */
type Draw = (pages: number, random: Random) => () => number;

const parameters = {
  size: {
    default: 1.25,
    unit: 'fraction',
    min: 0.001,
    max: 8,
    help: 'the size of all the heaps together, as a share of installed memory',
  },
  passes: {
    default: 32,
    min: 0,
    help: 'how many visits there are for each page of the heap; a visit draws a page and uses it',
  },
  ...visitParameters,
  random: { default: 0.4, unit: 'fraction', range: [0.2, 0.6], help: 'the share of random bytes' },
  copies: {
    default: 1,
    unit: 'count',
    min: 1,
    max: 256,
    help: 'how many processes run, each with its own heap',
  },
} as const satisfies Record<string, WorkloadParameter>;

type Values = Readonly<Record<keyof typeof parameters, number>>;

function* steps(
  values: Values,
  draw: Draw,
  random: Random,
  context: WorkloadContext,
): Generator<Step> {
  const pages = Math.ceil((values.size * context.physicalBytes) / values.copies / PAGE_BYTES);
  const content = context.pool.mix(values.random);
  yield { kind: 'write', page: 0, pages, content, bytesPerSecond: usualBytesPerSecond(context) };
  yield { kind: 'mark', label: 'loaded' };
  const visit = visitor(values, content, random, context);
  yield* visit(Math.round(values.passes * pages), draw(pages, random));
}

const plan = (name: string, values: Values, draw: Draw, context: WorkloadContext) => ({
  programs: Array.from({ length: values.copies }, () => {
    const random = seededRandom(Math.floor(context.random() * 2 ** 32));
    return { name, steps: steps(values, draw, random, context) };
  }),
});

const evenly: Draw = (pages, random) => () => Math.floor(random() * pages);

/** Rank `k` has the weight of x^-skew from `k - 1/2` to `k + 1/2`. Ranks are strewn over the heap. */
const byRank =
  (skew: number): Draw =>
  (pages, random) => {
    const power = 1 - skew || 1e-6;
    const [least, most] = [0.5 ** power, (pages + 0.5) ** power];
    const strewn = strewnOver(pages);
    return () => strewn(Math.round((least + random() * (most - least)) ** (1 / power)));
  };

export const uniform = defineWorkload({
  name: 'uniform',
  help: 'a heap larger than installed memory, each page as likely as any other to be used next',
  parameters,
  plan: (values, context) => plan('uniform', values, evenly, context),
});

export const zipf = defineWorkload({
  name: 'zipf',
  help: "as uniform, but pages are drawn by Zipf's law: a few often and most of them seldom",
  parameters: {
    ...parameters,
    skew: {
      default: 0.99,
      min: 0,
      max: 4,
      range: [0.8, 1.2],
      help: "the exponent of Zipf's law; higher means fewer, hotter pages",
    },
  },
  plan: (values, context) => plan('zipf', values, byRank(values.skew), context),
});
