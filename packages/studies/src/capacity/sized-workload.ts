import type { PlannedRun, RunResult } from '@mxtlab/simulator';
import type { Program, Step, Workload, WorkloadContext } from '@mxtlab/workloads';
import { PageSampler } from './sample-pages.js';

/** How a workload is held to one size on every machine. It is plain JSON. */
export interface Sizing {
  /** The workload as a scenario writes it. */
  readonly entry: Readonly<Record<string, unknown>>;
  /** The memory that it takes its shares of, in place of the machine's. */
  readonly sharesOfBytes: number;
  /** Above 1, a scale model that keeps one page in so many. */
  readonly oneIn: number;
}

/** Another thread makes the same one from `sizing`. */
export interface SizedWorkload extends Workload {
  readonly sizing: Sizing;
}

const OWN = 'Workload: ';

/** Without those on the machine, such as that nothing was evicted at this size. */
export const workloadNotes = ({ notes }: RunResult): string[] =>
  notes.filter((note) => note.startsWith(OWN)).map((note) => note.slice(OWN.length));

/** Memory in use peaks just before a free or an exit, which periodic samples can miss. */
function* withPeaksMarked(
  steps: Iterable<Step>,
  each: (child: Program) => Program,
): Generator<Step> {
  const mark = { kind: 'mark', label: 'peak' } as const;
  let isFreeing = false;
  for (const step of steps) {
    // A plug-in's step is checked only after this, and may be anything.
    const kind = step?.kind;
    if (kind === 'free' && !isFreeing) yield mark;
    isFreeing = kind === 'free';
    yield kind === 'run' ? { kind, program: each(step.program) } : step;
  }
  yield mark;
}

function modelOf(program: Program, oneIn: number, lineBytes: number): Program {
  const marked = (steps: Iterable<Step>) =>
    withPeaksMarked(steps, (child) => modelOf(child, oneIn, lineBytes));
  if (oneIn === 1) return { ...program, steps: marked(program.steps) };
  const sampler = new PageSampler(oneIn, lineBytes);
  const preloaded = program.preloaded && sampler.content(program.preloaded);
  return { ...program, preloaded, steps: marked(sampler.steps(program.steps)) };
}

/** The workload of a run, blind to the size of the machine under it. */
export const sizedWorkload = (
  { workload, values }: PlannedRun['setup']['workload'],
  sizing: Sizing,
): SizedWorkload => ({
  name: workload.name,
  help: workload.help,
  sizing,
  plan(_, { lineBytes, cpuSpeed, pool, random }) {
    const { sharesOfBytes, oneIn } = sizing;
    let takesShares = false;
    const memory = (): number => {
      takesShares = true;
      return sharesOfBytes;
    };
    const context: WorkloadContext = {
      ...{ lineBytes, cpuSpeed, pool, random },
      get realBytes() {
        return memory();
      },
      get physicalBytes() {
        return memory();
      },
    };
    const plan = workload.plan(values, context);
    if (!Array.isArray(plan?.programs)) return plan;
    const shares =
      `Any size that it gives as a share of memory is a share of ${sharesOfBytes / 2 ** 20} MiB, ` +
      'whatever is installed. Setting machine.dram changes that.';
    return {
      programs: plan.programs.map((program) => modelOf(program, oneIn, lineBytes)),
      notes: [...(plan.notes ?? []), ...(takesShares ? [shares] : [])].map((note) => OWN + note),
    };
  },
});
