import { randomShareForRatio } from '../../line-pool.js';
import { type Content, LOAD, type Step } from '../../step.js';
import {
  defineWorkload,
  type Workload,
  type WorkloadContext,
  type WorkloadPlan,
} from '../../workload.js';
import { grouped } from '../file-error.js';
import { copiesParameter, inMiB, thin } from '../sizing.js';
import type { Trace } from '../trace/read-trace.js';
import { type Block, BLOCK_REFERENCES } from '../trace/reference-log.js';
import { UNIT_BYTES } from '../trace/trace-builder.js';
import type { TraceContent } from './trace-content.js';

/** The paper's Xeon, at one instruction a cycle. */
const INSTRUCTIONS_PER_SECOND = 450e6;

const parametersWith = (warmUp: number) =>
  ({
    passes: { default: 1, help: 'how many times the trace runs', unit: 'count', min: 1, max: 1e6 },
    copies: copiesParameter,
    warmUp: {
      default: warmUp,
      help: 'how many references at the start serve to warm the cache; unless this is 0, the result has a sample labelled warm from when they end',
      unit: 'count',
      min: 0,
    },
  }) as const;

const random = {
  default: Number(randomShareForRatio(2).toFixed(3)),
  help: 'the share of each line that is random bytes; the default stores at about 2:1',
  unit: 'fraction',
  min: 0,
  max: 1,
} as const;

export const traceParameters = (hasContent: boolean) => ({
  ...parametersWith(0),
  ...(!hasContent && { random }),
});

interface Settings {
  readonly passes: number;
  readonly copies: number;
  readonly warmUp: number;
}

/** A store writes what the line held already, so the content's ratio holds throughout. */
function* replay(
  trace: Trace,
  content: Content,
  { passes, warmUp }: Settings,
  context: WorkloadContext,
): Generator<Step> {
  const [lines, contents] = [new Int32Array(BLOCK_REFERENCES), new Int32Array(BLOCK_REFERENCES)];
  const computeSeconds = new Float32Array(BLOCK_REFERENCES);
  const instructionSeconds = 1 / (INSTRUCTIONS_PER_SECOND * context.cpuSpeed);
  const shift = (1 + Math.log2(context.lineBytes / UNIT_BYTES)) | 0;
  const stepOf = ({ targets, gaps, everyGap }: Block, start: number, end: number): Step => {
    const count = end - start;
    contents.fill(LOAD);
    for (let at = 0; at < count; at++) {
      const target = targets[start + at]!;
      const line = (lines[at] = target >> shift);
      if (target & 1) contents[at] = content[line % content.length]!;
    }
    if (everyGap !== undefined) {
      const seconds = Math.fround(everyGap * instructionSeconds);
      return { kind: 'access', count, lines, contents, computeSeconds: seconds };
    }
    for (let at = 0; at < count; at++) computeSeconds[at] = gaps[start + at]! * instructionSeconds;
    return { kind: 'access', count, lines, contents, computeSeconds };
  };
  for (let pass = 0, untilWarm = warmUp; pass < passes; pass++) {
    for (const block of trace.log.blocks()) {
      const cut = untilWarm > 0 && untilWarm <= block.count ? untilWarm : 0;
      if (cut > 0) yield* [stepOf(block, 0, cut), { kind: 'mark', label: 'warm' }] as const;
      if (cut < block.count) yield stepOf(block, cut, block.count);
      untilWarm -= block.count;
    }
    const seconds = trace.lastInstructions * instructionSeconds;
    if (seconds > 0) yield { kind: 'compute', seconds };
  }
}

function planOf(
  trace: Trace,
  settings: Settings,
  { lines, notes }: ReturnType<TraceContent>,
  context: WorkloadContext,
): WorkloadPlan {
  const { passes, copies } = settings;
  const { format, log, pages, instructions } = trace;
  const timing = format.countsInstructions
    ? `${grouped(instructions)} instructions`
    : 'no instruction counts, so one a record is assumed';
  return {
    programs: Array.from({ length: copies }, () => ({
      name: 'trace',
      preloaded: lines,
      steps: replay(trace, lines, settings, context),
    })),
    notes: [
      `The trace was read as ${format.name}: ${grouped(log.length)} references to ` +
        `${inMiB(pages)} of pages, and ${timing}. ` +
        `It runs ${passes === 1 ? 'once' : `${passes} times`}` +
        `${copies === 1 ? '' : ` in each of ${copies} copies`}.`,
      ...notes,
    ],
  };
}

export function traceWorkload(
  name: string,
  trace: Trace,
  content?: TraceContent,
  warmUp = 0,
): Workload {
  const parameters = parametersWith(warmUp);
  const help = 'replays an address trace';
  if (content) {
    return defineWorkload({
      name,
      help,
      parameters,
      plan(values, context) {
        const { lines, notes } = content(context);
        return planOf(trace, values, { lines: thin(lines, trace.pages, context), notes }, context);
      },
    });
  }
  return defineWorkload({
    name,
    help,
    parameters: { ...parameters, random },
    plan(values, context) {
      const note =
        `A trace holds no data: the content is a mix of ${(100 * values.random).toFixed(1)}% ` +
        'random bytes and zeros. trace:PATH+image:PATH takes it from an image.';
      const lines = context.pool.mix(values.random);
      return planOf(trace, values, { lines, notes: [note] }, context);
    },
  });
}
