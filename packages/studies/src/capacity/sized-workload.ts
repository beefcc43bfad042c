import type { PlannedRun, RunResult } from '@mxtlab/simulator';
import type { Doubt, Program, Step, Workload, WorkloadContext } from '@mxtlab/workloads';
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

/** A result mixes the workload's notes with the machine's, so these travel among its doubts. */
type Remark =
  | { readonly kind: 'note'; readonly text: string }
  | { readonly kind: 'shares'; readonly text: string; readonly bytes: number };

export type Said = Doubt | Remark;

export const isDoubt = (said: Said): said is Doubt =>
  said.kind !== 'note' && said.kind !== 'shares';

/** All that a sized workload said of itself in a run. */
export const saidIn = ({ doubts = [] }: RunResult): readonly Said[] => doubts;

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

/** The workload of a run with its peaks marked, or a scale model of it. */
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
    const { notes, doubts = [] } = plan;
    const remarks: Remark[] = (notes ?? []).map((note) => ({ kind: 'note', text: String(note) }));
    if (takesShares) remarks.push({ kind: 'shares', text: shares, bytes: realBytes });
    const modelOf = (program: Program, at: number): Program =>
      oneIn > 1 ? new ScaleModel(oneIn, lineBytes, String(at)).of(program) : program;
    return {
      programs: plan.programs.map(modelOf).map(withPeaksMarked),
      // What is no list is passed on, for the engine to refuse.
      doubts: Array.isArray(doubts) ? [...doubts, ...remarks] : doubts,
    };
  },
});
