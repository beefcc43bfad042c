import { type Random, seededRandom } from '../random.js';
import { usualBytesPerSecond } from '../scale.js';
import { LOAD, PAGE_BYTES, type Step } from '../step.js';
import { defineWorkload, type WorkloadContext, type WorkloadParameter } from '../workload.js';

const BATCH = 4096;

/** Gives pages from 0 up to `pages`. */
type Draw = (pages: number, random: Random) => () => number;

const parameters = {
  size: {
    default: 1.25,
    unit: 'fraction',
    min: 0.001,
    max: 8,
    help: 'all the heaps together, as a share of installed memory',
  },
  writes: { default: 0.2, unit: 'fraction', help: 'the share of references that write' },
  passes: { default: 32, min: 0, help: 'references for each page of the heap' },
  work: {
    default: 5e-6,
    unit: 'seconds',
    help: "CPU time with each reference, on the paper's CPU",
  },
  random: { default: 0.4, unit: 'fraction', help: 'the share of random bytes' },
  copies: {
    default: 1,
    unit: 'count',
    min: 1,
    max: 256,
    help: 'processes, each with its own heap',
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
  const nextPage = draw(pages, random);
  const pageLines = PAGE_BYTES / context.lineBytes;
  const [lines, contents] = [new Int32Array(BATCH), new Int32Array(BATCH)];
  const computeSeconds = values.work / context.cpuSpeed;
  for (let left = Math.round(values.passes * pages); left > 0; left -= BATCH) {
    const count = Math.min(BATCH, left);
    for (let index = 0; index < count; index++) {
      const line = (lines[index] = nextPage() * pageLines + (index % pageLines));
      contents[index] = random() < values.writes ? content[line % content.length]! : LOAD;
    }
    yield { kind: 'access', count, lines, contents, computeSeconds };
  }
}

const plan = (name: string, values: Values, draw: Draw, context: WorkloadContext) => ({
  programs: Array.from({ length: values.copies }, () => {
    const random = seededRandom(Math.floor(context.random() * 2 ** 32));
    return { name, steps: steps(values, draw, random, context) };
  }),
});

const evenly: Draw = (pages, random) => () => Math.floor(random() * pages);

const greatestDivisor = (a: number, b: number): number => (b === 0 ? a : greatestDivisor(b, a % b));

/** Rank `k` has the weight of x^-skew from `k - 1/2` to `k + 1/2`. Ranks are strewn over the heap. */
const byRank =
  (skew: number): Draw =>
  (pages, random) => {
    const power = 1 - skew || 1e-6;
    const [least, most] = [0.5 ** power, (pages + 0.5) ** power];
    let stride = Math.round(0.618 * pages);
    while (greatestDivisor(pages, stride) !== 1) stride++;
    return () => (Math.round((least + random() * (most - least)) ** (1 / power)) * stride) % pages;
  };

export const uniform = defineWorkload({
  name: 'uniform',
  help: 'a heap larger than installed memory, each page as likely as any other to be used next',
  parameters,
  plan: (values, context) => plan('uniform', values, evenly, context),
});

export const zipf = defineWorkload({
  name: 'zipf',
  help: "the same heap, used by Zipf's law: a few pages often and most of them seldom",
  parameters: {
    ...parameters,
    skew: { default: 0.99, min: 0, max: 4, help: "the law's exponent" },
  },
  plan: (values, context) => plan('zipf', values, byRank(values.skew), context),
});
