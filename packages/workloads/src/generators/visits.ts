import type { Random } from '../random.js';
import { type Content, LOAD, PAGE_BYTES, type Step } from '../step.js';
import type { WorkloadContext, WorkloadParameter } from '../workload.js';

const BATCH = 4096;

export const visitParameters = {
  visit: {
    default: 1,
    unit: 'count',
    min: 1,
    max: 4096,
    // A page has 64 of a CPU's cache lines.
    range: [8, 64],
    help: 'how many references each visit to a page makes',
  },
  writes: {
    default: 0.2,
    unit: 'fraction',
    range: [0, 0.05, 0.5],
    help: 'the share of references that write',
  },
  work: {
    default: 5e-6,
    unit: 'seconds',
    range: [0.5e-6, 50e-6],
    help: "the CPU time that goes with each reference, on the paper's CPU",
  },
} as const satisfies Record<string, WorkloadParameter>;

/** Makes the steps of so many visits to the pages that `nextPage` gives. */
export type Visitor = (visits: number, nextPage: () => number) => Generator<Step>;

/** A visit goes through its page's lines in turn. A store puts back what `content` first put there. */
export function visitor(
  { visit, writes, work }: Readonly<Record<keyof typeof visitParameters, number>>,
  content: Content,
  random: Random,
  { lineBytes, cpuSpeed }: WorkloadContext,
): Visitor {
  const pageLines = PAGE_BYTES / lineBytes;
  const [lines, contents] = [new Int32Array(BATCH), new Int32Array(BATCH)];
  const computeSeconds = work / cpuSpeed;
  const batchVisits = Math.floor(BATCH / visit);
  const fill = (count: number, nextPage: () => number): void => {
    for (let index = 0; index < count;) {
      const first = nextPage() * pageLines;
      for (const end = index + visit; index < end; index++) {
        const line = (lines[index] = first + (index % pageLines));
        contents[index] = random() < writes ? content[line % content.length]! : LOAD;
      }
    }
  };
  return function* (visits, nextPage) {
    for (let left = visits; left > 0; left -= batchVisits) {
      const count = Math.min(batchVisits, left) * visit;
      fill(count, nextPage);
      yield { kind: 'access', count, lines, contents, computeSeconds };
    }
  };
}
