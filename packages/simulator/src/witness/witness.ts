import type { KernelView, WakePlan, WatermarkDecision, ZeroingDecision } from '@mxtlab/vmm';
import type { Measurements, Outcome, ProbedSample } from '../measurements.js';
import { Actions } from './actions.js';
import { Answers, type OnDecision } from './answers.js';
import type { WitnessedMachine } from './gauges.js';
import { KEPT_MOMENTS, Moments } from './moments.js';
import { Periods } from './periods.js';
import { Probes } from './probes.js';

type Measured = Omit<Measurements, 'outcome' | 'failure'>;

const isSlowed = (speed: number): boolean => speed < 1;

/** Where both have a sample at one instant, the timeline's own is kept. */
function merged(timeline: readonly ProbedSample[], more: readonly ProbedSample[]): ProbedSample[] {
  const taken = new Set(timeline.map(({ seconds }) => seconds));
  const fresh = more.filter(({ seconds }) => !taken.has(seconds));
  return [...timeline, ...fresh].sort((a, b) => a.seconds - b.seconds);
}

/** Sees what a policy shows and answers, and what comes of it. It only ever reads the machine. */
export class Witness {
  readonly probes = new Probes();
  readonly periods = new Periods();
  readonly answers: Answers;
  private readonly warnings = new Set<string>();
  /** With no controller, stock Linux stands in for four of the slots, and is not heard. */
  private isGuarding = false;
  private consultedSeconds = 0;
  private consultedUtilization = 0;
  /** Whether a request may have yet to take hold. */
  private isWaiting = false;
  private actions: Actions | undefined;
  private moments: Moments | undefined;
  /** Until the first view, which it is logged with. */
  private wake: WakePlan | undefined;

  constructor(onDecision?: OnDecision) {
    this.answers = new Answers(KEPT_MOMENTS, onDecision);
  }

  /** Once the machine has been built, and before the policy is first consulted. */
  watch(machine: WitnessedMachine): void {
    this.answers.knowsProcesses = machine.knowsProcesses;
    this.isGuarding = machine.kernelView.machine.physicalBytes > 0;
    this.actions = new Actions(machine);
    this.moments = new Moments(machine, this.probes);
  }

  warn(text: string): void {
    this.warnings.add(`Warning: ${text}`);
  }

  hearWake(plan: WakePlan): void {
    this.wake = plan;
  }

  hearWatermark(view: KernelView, decision: WatermarkDecision): void {
    const { wake, answers, actions } = this;
    if (!this.isGuarding) return;
    if (wake) answers.wake(view, wake);
    this.wake = undefined;
    if (!answers.watermark(view, decision)) return;
    actions?.hold.set(decision.heldPages > 0);
    actions?.reclaim.set(decision.wakeKswapd === true);
    this.isWaiting = true;
  }

  hearZeroing(view: KernelView, decision: ZeroingDecision): void {
    if (!this.isGuarding || !this.answers.zeroing(view, decision)) return;
    this.actions?.sweep.set(decision.sweep === true);
    this.isWaiting = true;
  }

  /** The stall strategy is the last to be consulted. `speeds` are those of the view's processes. */
  hearStall(view: KernelView, spin?: boolean, speeds?: readonly number[]): void {
    if (this.isGuarding && this.answers.stall(view, spin, speeds)) {
      this.actions?.spin.set(spin === true);
      this.actions?.slow.set(speeds?.some(isSlowed) ?? false);
      this.isWaiting = true;
    }
    this.consultedSeconds = view.seconds;
    this.consultedUtilization = view.utilization;
    this.moments?.consulted();
  }

  /** After each step. */
  observe(seconds: number): void {
    const { actions, moments } = this;
    if (!actions || !moments) return;
    if (this.isWaiting) this.isWaiting = actions.follow(seconds);
    if (seconds >= moments.dueAt) moments.take();
  }

  /** Adds its warnings to what a run measured, and its last moments if it died. */
  testify(outcome: Outcome, measure: () => Measured): Measured {
    const died = outcome !== 'completed' && outcome !== 'time-limit';
    // Measuring ends the accounts of the processes.
    const last = died ? this.moments?.close() : undefined;
    const daemonPeriodSeconds = this.periods.daemon?.seconds;
    const measured = { ...measure(), ...(daemonPeriodSeconds && { daemonPeriodSeconds }) };
    if (outcome !== 'failed') this.periods.warnings(measured.summary).forEach(this.warn, this);
    const notes = [...measured.notes, ...this.warnings, ...this.probes.notes];
    if (!last) return { ...measured, notes };
    const { samples, ...end } = last;
    const fromSeconds = samples[0]?.seconds ?? end.climbSeconds;
    const actions = this.actions!.list();
    const { consultedSeconds, consultedUtilization } = this;
    const answers = this.answers.since(fromSeconds);
    const hasAsked = actions.some(({ kind }) => kind !== 'sweep');
    return {
      ...measured,
      summary: { ...measured.summary, policyActed: measured.summary.policyActed || hasAsked },
      notes,
      timeline: merged(measured.timeline, samples),
      lastMoments: {
        fromSeconds,
        ...end,
        consultedSeconds,
        consultedUtilization,
        answers,
        actions,
      },
    };
  }
}
