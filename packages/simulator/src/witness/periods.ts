import type { DaemonAccount, PolicySlot, Strategy, Values } from '@mxtlab/vmm';
import { quantity } from '../decoding/quantity.js';
import type { Summary } from '../measurements.js';
import { causesOfQuiet, type Daemon } from './quiet-daemon.js';

const IS_PERIOD = /period|interval/i;

const written = quantity('seconds').encode;

/** The pages that a daemon's orders have moved. */
export const movedPages = (account?: DaemonAccount): number =>
  account ? account.reclaimedPages + account.demotedPages + account.promotedPages : 0;

interface Period {
  /** Such as `placement.period of "numa-balancing"`. */
  readonly name: string;
  readonly seconds: number;
}

/**
 * Knows how often each strategy means to act, and says which never did. Its warnings hold no figure
 * of the run's, so that a comparison gives each of them once.
 */
export class Periods {
  daemon: Daemon | undefined;
  private readonly declared: Period[] = [];

  /** A strategy's periods are its durations that are named so. */
  declare(slot: PolicySlot, { name, parameters = {} }: Strategy<PolicySlot>, values: Values): void {
    for (const [key, { unit }] of Object.entries(parameters)) {
      if (unit !== 'seconds' || !IS_PERIOD.test(key)) continue;
      this.declared.push({ name: `${slot}.${key} of "${name}"`, seconds: values[key] as number });
    }
  }

  warnings(summary: Summary): string[] {
    const unmet = this.declared
      .filter(({ seconds }) => seconds > summary.seconds)
      .map(
        ({ name, seconds }) =>
          `The ${name}, ${written(seconds)}, is longer than the run, so what that strategy does once a ` +
          'period is not measured. Shorten the period, or lengthen the workload.',
      );
    return [...unmet, ...this.ofDaemon(summary)];
  }

  private ofDaemon(summary: Summary): string[] {
    const account = summary.daemon;
    if (!account || !this.daemon || movedPages(account) > 0) return [];
    const daemon = `The daemon "${this.daemon.strategy.name}"`;
    if (account.ticks === 0) {
      return [
        `${daemon} never woke: its period, ${written(this.daemon.seconds)}, is longer than the run. ` +
          'Shorten the period, or use the workload service with a longer workload.duration.',
      ];
    }
    return [
      account.orderedPages === 0
        ? `${daemon} woke, but never ordered a page moved. ${causesOfQuiet(this.daemon, summary).join(' ')}`
        : `${daemon} gave orders, but none could be carried out. Demotion and promotion need a ` +
          'tier, and eviction needs room in swap.',
    ];
  }
}
