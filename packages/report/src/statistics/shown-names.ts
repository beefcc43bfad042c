import type { RunResult } from '@mxtlab/simulator';
import { isOnLinux } from './engines.js';
import { hasDaemon } from './heard.js';
import { variantsOf, withSweptValues } from './settings.js';
import { BASELINE, type NamedRun } from './trial.js';

export const STOCK = 'stock Linux';

/** With no controller to guard, no daemon, and the kernel's own choice of victims, no policy is at work. */
export function isStock(run: RunResult): boolean {
  const { kernel } = Object(run.scenario.machine) as { kernel?: { model?: string } };
  const ownReclaim = isOnLinux(run) || run.strategies.reclaim === kernel?.model;
  return run.idleSlots !== undefined && ownReclaim && !hasDaemon(run) && !run.summary.policyActed;
}

/** Labels are what scripts and stored results go by. This adds what a reader should see in their place. */
export function withShownNames(runs: readonly RunResult[]): NamedRun[] {
  const variants = variantsOf(runs, 'policy');
  const full = new Map([...variants].map(([label, variant]) => [label, withSweptValues(variant)]));
  return runs.map((run) => {
    const fullLabel = full.get(run.policy)!;
    const stock =
      run.policy === BASELINE || variants.size === 1 ? STOCK : `${STOCK} (${fullLabel})`;
    const shownAs = isStock(run) ? stock : fullLabel;
    return shownAs === run.policy ? run : { ...run, fullLabel, shownAs };
  });
}
