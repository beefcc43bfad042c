import type { Program, Step, Workload, WorkloadContext, WorkloadPlan } from '@mxtlab/simulator';

/** About 25 MiB of references, or a few hundred thousand steps. */
const MOST_ENTRIES = 2_000_000;
const ENTRIES_A_STEP = 5;

interface Tape {
  readonly plan: WorkloadPlan;
  /** The pool's lines from id 1, which the steps refer to. */
  readonly lines: readonly Uint8Array[];
}

/** A workload may reuse an access's arrays for its next step. */
function copyOf(step: Step): Step {
  if (step.kind !== 'access') return step;
  const { count, lines, contents, computeSeconds: seconds } = step;
  const computeSeconds = typeof seconds === 'number' ? seconds : seconds.slice(0, count);
  return {
    ...step,
    lines: lines.slice(0, count),
    contents: contents.slice(0, count),
    computeSeconds,
  };
}

/**
 * Drawing a scale model's steps from the whole workload takes longer than simulating them, so a
 * thread keeps them from one run to the next. Only a lone process is kept: the lines that several
 * add to the pool depend on how they were scheduled.
 */
export class Tapes {
  private readonly tapes = new Map<string, Tape>();

  /** `key` is all that the workload's steps and lines depend on. */
  of(workload: Workload, key: string): Workload {
    const plan: Workload['plan'] = (values, context) => {
      const tape = this.tapes.get(key);
      if (!tape) return this.recorded(workload.plan(values, context), context, key);
      for (const line of tape.lines) context.pool.add(line);
      return tape.plan;
    };
    return { ...workload, plan };
  }

  private recorded(plan: WorkloadPlan, { pool }: WorkloadContext, key: string): WorkloadPlan {
    if (plan.programs.length !== 1) return plan;
    const { tapes } = this;
    const [program] = plan.programs as [Program];
    const plannedLines = pool.count;
    function* steps(): Generator<Step> {
      const kept: Step[] = [];
      // A machine that boots with data has added lines of its own by now.
      let room = pool.count === plannedLines ? MOST_ENTRIES : 0;
      for (const step of program.steps) {
        room -=
          step.kind === 'run'
            ? Infinity
            : ENTRIES_A_STEP + (step.kind === 'access' ? step.count : 0);
        if (room > 0) kept.push(copyOf(step));
        yield step;
      }
      if (room <= 0) return;
      const lines = Array.from({ length: pool.count - 1 }, (_, at) => pool.bytesOf(at + 1));
      tapes.set(key, { plan: { ...plan, programs: [{ ...program, steps: kept }] }, lines });
    }
    return { ...plan, programs: [{ ...program, steps: steps() }] };
  }
}
