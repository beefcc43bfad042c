import type { PlannedRun, RunResult, Scenario } from '@mxtlab/simulator';
import type { Bench } from '../bench.js';
import { sizedWorkload, type Sizing } from './sized-workload.js';

const SLICES = /^workloads?\.slices$/i;

/**
 * A recording or an image fills a share of the machine, unless it is given a scale. Slices of
 * a long one take less to simulate than the whole.
 */
function atOwnSize({ scenario, setup }: PlannedRun, chosen: readonly string[]) {
  const { workload, values } = setup.workload;
  const [entry] = scenario.workloads as [Sizing['entry']];
  const { scale, share, slices } = workload.parameters ?? {};
  const isFitted = scale?.default === 0 && values.scale === 0 && share?.default === values.share;
  const isSliced = slices?.default === false && !chosen.some((key) => SLICES.test(key));
  const own = { ...(isFitted && share && { scale: 1 }), ...(isSliced && { slices: true }) };
  return { entry: { ...entry, ...own }, workload, values: { ...values, ...own } };
}

/** Runs one workload at one size on any machine, and never the same run twice. */
export class Trials {
  private readonly made = new Map<string, Promise<readonly RunResult[]>>();
  private readonly planned = new Map<string, PlannedRun | undefined>();
  private readonly own: ReturnType<typeof atOwnSize>;

  constructor(
    readonly bench: Bench,
    run: PlannedRun,
    private readonly workloadBytes: number,
    chosen: readonly string[],
  ) {
    this.own = atOwnSize(run, chosen);
  }

  /** The scenario's first run, or nothing if it is refused. */
  plan(scenario: Scenario): PlannedRun | undefined {
    const key = JSON.stringify(scenario);
    if (!this.planned.has(key)) this.planned.set(key, this.bench.planIfAccepted(scenario)?.[0]);
    return this.planned.get(key);
  }

  /** `scenario` has everything but the workload. */
  run(scenario: Scenario, oneIn: number): Promise<readonly RunResult[]> {
    const key = JSON.stringify([scenario, oneIn]);
    if (!this.made.has(key)) {
      const sizing = { entry: this.own.entry, oneIn };
      // A workload that is given as an object may not take a built-in's name.
      const workload = { ...sizedWorkload(this.own, sizing), name: 'sized' };
      const set = { ...scenario.set, 'machine.workloadMemory': `${this.workloadBytes}B` };
      this.made.set(key, this.bench.run({ ...scenario, set, workload }));
    }
    return this.made.get(key)!;
  }
}
