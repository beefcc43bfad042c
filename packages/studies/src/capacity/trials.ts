import type { PlannedRun, RunResult, Scenario } from '@mxtlab/simulator';
import type { Bench } from '../bench.js';
import type { MachineKeys } from './resize.js';
import { sizedWorkload, type Sizing } from './sized-workload.js';

/** A recording or an image fills a share of the machine, unless it is given a scale. */
function atOwnSize({ scenario, setup }: PlannedRun) {
  const { workload, values } = setup.workload;
  const [entry] = scenario.workloads as [Sizing['entry']];
  const { scale, share } = workload.parameters ?? {};
  const isFitted = scale?.default === 0 && values.scale === 0 && share?.default === values.share;
  const own = isFitted && share ? { scale: 1 } : undefined;
  return { entry: { ...entry, ...own }, workload, values: { ...values, ...own } };
}

export const withMachine = (machine: MachineKeys, rest: Scenario): Scenario => ({
  ...rest,
  set: Object.fromEntries(Object.entries(machine).map(([key, value]) => [`machine.${key}`, value])),
});

/** Runs one workload at one size on any machine, and never the same run twice. */
export class Trials {
  private readonly made = new Map<string, Promise<readonly RunResult[]>>();
  private readonly planned = new Map<string, PlannedRun | undefined>();
  private readonly own: ReturnType<typeof atOwnSize>;

  constructor(
    readonly bench: Bench,
    run: PlannedRun,
    private readonly workloadBytes: number,
  ) {
    this.own = atOwnSize(run);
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
