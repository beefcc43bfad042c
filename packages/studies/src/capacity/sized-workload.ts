import type { PlannedRun, RunResult } from '@mxtlab/simulator';
import type { Program, Step, Workload, WorkloadContext } from '@mxtlab/workloads';
import { ScaleModel } from './scale-model.js';

/** A workload and its scale, as plain JSON. */
export interface Sizing {
  /** The workload as a scenario writes it. */
  readonly entry: Readonly<Record<string, unknown>>;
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
function withPeaksMarked(program: Program): Program {
  const mark = { kind: 'mark', label: 'peak' } as const;
  function* steps(): Generator<Step> {
    let isFreeing = false;
    for (const step of program.steps) {
      // A plug-in's step is checked only after this, and may be anything.
      const kind = step?.kind;
      if (kind === 'free' && !isFreeing) yield mark;
      isFreeing = kind === 'free';
      yield kind === 'run' ? { kind, program: withPeaksMarked(step.program) } : step;
    }
    yield mark;
  }
  return { ...program, steps: steps() };
}

/** The workload of a run with its peaks marked, or a scale model of it. Its notes are labelled. */
export const sizedWorkload = (
  { workload, values }: PlannedRun['setup']['workload'],
  sizing: Sizing,
): SizedWorkload => ({
  name: workload.name,
  help: workload.help,
  sizing,
  plan(_, { realBytes, lineBytes, cpuSpeed, pool, random }) {
    const { oneIn } = sizing;
    let takesShares = false;
    const memory = (): number => {
      takesShares = true;
      return realBytes;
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
      `Any size that it gives as a share of memory is a share of ${realBytes / 2 ** 20} MiB, ` +
      'whatever is installed. machine.workloadMemory changes that.';
    return {
      programs: plan.programs.map((program, at) =>
        oneIn > 1
          ? new ScaleModel(oneIn, lineBytes, String(at)).of(program)
          : withPeaksMarked(program),
      ),
      notes: [...(plan.notes ?? []), ...(takesShares ? [shares] : [])].map((note) => OWN + note),
    };
  },
});
