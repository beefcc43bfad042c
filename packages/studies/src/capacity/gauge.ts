import type { CapacityPoint } from '@mxtlab/report';
import { type PlannedRun, type RunResult, type Scenario, uncertainInputs } from '@mxtlab/simulator';
import { distinct } from '../distinct.js';
import type { Candidate } from './candidates.js';
import { type Corner, cornerOf, hasCorners } from './corners.js';
import { type MachineKeys, resized, withAmpleDram, withMachine } from './resize.js';
import { type Said, saidIn } from './sized-workload.js';
import { type Survey, unitOf } from './survey.js';
import type { Trials } from './trials.js';
import { poolOf } from './variants.js';
import { wholeRunOf } from './whole-run.js';

/** A run is given up when it has taken this many times what is allowed. */
const PATIENCE = 50;

/** A step that stands only for itself may use up the whole workload's allowance, and then some. */
const ALLOWANCES = 5;

/** On the run's own clock, which counts a slice once. */
const limitOf = (ample: RunResult, allowed: number): number =>
  Math.max(
    PATIENCE * allowed * ample.summary.seconds,
    ample.summary.seconds + ALLOWANCES * (allowed - 1) * wholeRunOf(ample).seconds,
  );

const peakPooledBytesOf = ({ timeline, marks }: RunResult): number =>
  [...timeline, ...marks].reduce((most, { pooledBytes = 0 }) => Math.max(most, pooledBytes), 0);

/** What all the gauges of a study share. */
export interface Ground extends Survey {
  readonly trials: Trials;
  /** The most run time over that with ample DRAM, such as 1.05. */
  readonly allowed: number;
  /** The uncertain inputs to vary. Default: all. */
  readonly inputs?: readonly string[];
  /**
   * The true time with ample DRAM, over a model's scaled up. A model that happens to keep or lose
   * the hottest pages has the wrong time, though much the right faults.
   */
  readonly skew: number;
}

/** Measures one candidate's slowdown, at percentages of the whole size. */
export class Gauge {
  /** What the workload says of itself on this machine, once it has run there. */
  said: readonly Said[] = [];
  private readonly points = new Map<number, CapacityPoint>();

  constructor(
    private readonly candidate: Candidate,
    private readonly ground: Ground,
    private readonly corner?: Corner,
  ) {}

  /** Every size that was tried, from the smallest. */
  get curve(): CapacityPoint[] {
    return [...this.points.values()].sort((a, b) => a.installedBytes - b.installedBytes);
  }

  bytesAt(percent: number): number {
    const { wholeBytes } = this.ground;
    return Math.ceil((wholeBytes * percent) / 100 / unitOf(wholeBytes)) * unitOf(wholeBytes);
  }

  canBuild(percent: number): boolean {
    return Boolean(this.plan(this.givenAt(percent)) && this.plan(this.machineAt(percent)));
  }

  /** Refuses the study, with the reason, if it cannot. */
  checkBuilds(percent: number): void {
    this.ground.trials.bench.plan(withMachine(this.givenAt(percent), this.policies));
  }

  /** The inputs that its corners move. */
  inputsAt(percent: number) {
    const { candidate, ground } = this;
    return uncertainInputs(this.plan(this.givenAt(percent))!).filter(
      (input) =>
        hasCorners(input) &&
        !(input.key in candidate.held) &&
        (ground.inputs?.includes(input.key) ?? true),
    );
  }

  async meets(percent: number): Promise<boolean> {
    if (!this.canBuild(percent)) return false;
    const { slowdown } = await this.measure(percent);
    return slowdown !== null && slowdown <= this.ground.allowed;
  }

  /** For each seed, on the machine as the scenario gave it, or else on this one. */
  async ampleRuns(like = this.candidate.run): Promise<readonly RunResult[]> {
    const { trials, wholeBytes, oneIn } = this.ground;
    const dramBytes = Math.min(2 ** 37, (3 * wholeBytes) / oneIn + 2 ** 25);
    const machine = withAmpleDram(like, dramBytes);
    const rest = { ...this.options, policy: 'none', fidelity: 'sizes', timeLimit: '365d' } as const;
    const results = await trials.run(withMachine(machine, rest), oneIn);
    const dead = results.find(({ outcome }) => outcome !== 'completed');
    if (dead) throw new Error(`the run with ample DRAM ended as ${dead.outcome}`);
    return results;
  }

  /** Under its worst seed. */
  async measure(percent: number): Promise<CapacityPoint> {
    const { trials, oneIn, allowed, skew } = this.ground;
    const ample = await this.ampleRuns(this.corner && this.plan(this.machineAt(percent)));
    const limit = Math.min(365 * 86_400, Math.max(1, ...ample.map((run) => limitOf(run, allowed))));
    const scenario = withMachine(this.machineAt(percent), {
      ...this.options,
      ...this.policies,
      timeLimit: `${limit}s`,
    });
    const results = await trials.run(scenario, oneIn);
    this.said = distinct([...this.said, ...results.flatMap(saidIn)]);
    const slowdownOf = (result: RunResult, at: number): number =>
      1 + (wholeRunOf(result).seconds / wholeRunOf(ample[at]!).seconds - 1) / skew;
    const dead = results.find(({ outcome }) => outcome !== 'completed');
    const point = {
      installedBytes: this.bytesAt(percent),
      slowdown: dead ? null : Math.max(...results.map(slowdownOf)),
      outcome: dead?.outcome ?? 'completed',
      majorFaults: Math.round(
        oneIn * Math.max(...results.map((run) => wholeRunOf(run).majorFaults)),
      ),
      ...(poolOf(this.candidate) && {
        peakPoolBytes:
          oneIn * Math.max(...results.map(({ summary }) => summary.peakPoolBytes ?? 0)),
        peakPooledBytes: oneIn * Math.max(...results.map(peakPooledBytesOf)),
      }),
    };
    this.points.set(point.installedBytes, point);
    return point;
  }

  private get options(): Scenario {
    const { fidelity, samplePeriod } = this.candidate.run.scenario as Scenario;
    return { fidelity, samplePeriod, seeds: this.candidate.seeds };
  }

  private get policies(): Scenario {
    return { policies: this.candidate.policies };
  }

  private givenAt(percent: number): MachineKeys {
    return resized(this.candidate, { ...this.ground, installedBytes: this.bytesAt(percent) });
  }

  private machineAt(percent: number): MachineKeys {
    const { corner } = this;
    return { ...this.givenAt(percent), ...(corner && cornerOf(this.inputsAt(percent), corner)) };
  }

  /** Gives nothing if the machine cannot be built. */
  private plan(machine: MachineKeys): PlannedRun | undefined {
    return this.ground.trials.plan(withMachine(machine, this.policies));
  }
}
