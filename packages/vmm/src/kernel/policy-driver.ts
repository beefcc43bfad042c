import type { Assembly } from './assembly.js';
import type { Task } from '../cpu/task.js';
import { Timer } from '../cpu/timer.js';
import type { Deciders } from '../contract/decision.js';

/** Consults the policy, by polling and on the threshold interrupts, and carries out its answers. */
export class PolicyDriver {
  private readonly poll: Timer;
  /** Whether the policy's latest decision holds or stalls anything. */
  private inForce = false;
  /** Whether the machine has been idle since that decision, which holds nothing. */
  private settled = false;

  constructor(
    private readonly policy: Deciders,
    private readonly parts: Assembly,
    private readonly policySeconds: number,
  ) {
    const { pollSeconds, interrupts } = policy.wake;
    this.poll = new Timer(pollSeconds);
    if (!interrupts) return;
    const { controller, scheduler, clock } = parts;
    const { registers, layout } = controller;
    // The most sectors that are not above a utilization, by the same division as a policy sees.
    const sectors = (utilization: number): number => {
      const nearest = Math.round((utilization * layout.physicalBytes) / layout.sectorBytes) | 0;
      const isAbove = (nearest * layout.sectorBytes) / layout.physicalBytes > utilization;
      return isAbove ? nearest - 1 : nearest;
    };
    registers.sutlr = sectors(interrupts.low);
    registers.suthr = sectors(interrupts.high);
    registers.onInterrupt = registers.onNmi = () => {
      scheduler.interrupted = true;
      clock.expireBy(clock.seconds);
    };
  }

  nextPoll(now: number): number {
    const { disk, guarded, home, scheduler, daemon } = this.parts;
    const isReclaiming = guarded.kswapd.awake || home.kswapd.awake || daemon?.thread.awake;
    this.settled &&= disk.isIdle && !isReclaiming && scheduler.isIdle(now);
    return this.isPolling && !this.settled ? this.poll.dueAt : Infinity;
  }

  /** `newSecond` brings the slow poll that backs up the interrupts. */
  isDue(now: number, newSecond: boolean): boolean {
    const polled = this.poll.fires(now);
    return (this.isPolling ? polled : newSecond) || this.parts.scheduler.interrupted;
  }

  /** `processes` are in the order of the view's. */
  consult(now: number, processes: readonly Task[]): void {
    const { policy } = this;
    const { guarded, tier, spinners, scheduler, clock } = this.parts;
    const { view, kswapd } = guarded;
    const { pool } = guarded.state;
    scheduler.interrupted = false;
    const watermark = policy.watermark(view);
    pool.apply(watermark, policy.zeroing(view));
    if (watermark.wakeKswapd) kswapd.wake();
    const { spin = false, speed } = policy.stall(view);
    spinners.signal(spin, now);
    this.inForce = pool.heldPages > 0 || spin;
    for (let index = 0; index < processes.length; index++) {
      const share = speed ? Math.min(1, Math.max(0, speed(view.processes[index]!))) : 1;
      processes[index]!.throttle.request(share, now + (view.machine.stopDelaySeconds ?? 0));
      this.inForce ||= share < 1;
    }
    this.settled = !this.inForce;
    clock.seconds += this.policySeconds;
    tier?.tick();
  }

  private get isPolling(): boolean {
    const { sur, sutlr } = this.parts.controller.registers;
    return !this.policy.wake.interrupts || this.inForce || sur > sutlr;
  }
}
