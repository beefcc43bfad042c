import type { RunResult } from '@mxtlab/simulator';
import { isOnLinux, TOLERANCE, type Twins } from '../statistics/engines.js';
import { distinct } from '../statistics/group-by.js';
import { counted, listed, mebibytes, policyName, settingNamer } from './phrases.js';
import { visible } from './visible.js';

/** "on emulated Linux", "on Linux under KVM" or "in the model". */
export function whereRun(runs: readonly RunResult[]): string {
  if (!runs.some(isOnLinux)) return 'in the model';
  const accelerators = distinct(runs.flatMap(({ guest }) => guest?.accelerator ?? []));
  if (accelerators.length !== 1) return 'on Linux';
  return accelerators[0] === 'kvm' ? 'on Linux under KVM' : 'on emulated Linux';
}

/** Names one of these runs by no more than tells it from the others. */
export function twinNamer(twins: readonly Twins[]): (each: Twins) => string {
  const runs = twins.map(({ linux }) => linux);
  const name = settingNamer(runs);
  const hasSeeds = distinct(runs.map(({ seed }) => seed)).length > 1;
  return ({ linux }) =>
    `${policyName(linux)} on ${name(linux)}${hasSeeds ? `, seed ${linux.seed}` : ''}`;
}

/** One sentence: where the engines disagree. */
export function agreementVerdict(twins: readonly Twins[]): string | undefined {
  if (twins.length === 0) return undefined;
  const name = twinNamer(twins);
  const apart = twins.filter(({ differences }) => differences.length > 0);
  const runs = counted(twins.length, 'run');
  if (apart.length === 0) {
    const bounds = `peaks within ${TOLERANCE.peak}, and pages in and out within ${100 * TOLERANCE.pages}%`;
    return `The model agrees with Linux on ${twins.length > 1 ? `all ${runs}` : 'this run'}: the same outcomes, ${bounds}.`;
  }
  const described = apart
    .toSorted(
      (a, b) => Number(b.differences[0] === 'outcome') - Number(a.differences[0] === 'outcome'),
    )
    .map((each) => {
      const { model, linux, differences } = each;
      const outcomes = `${model.outcome} in the model, ${linux.outcome} on Linux`;
      return `${name(each)} (${differences[0] === 'outcome' ? outcomes : differences.join(', ')})`;
    });
  return visible(
    `The model and Linux disagree on ${apart.length} of ${runs}: ${listed(described, 4)}.`,
  );
}

type Written = {
  readonly kernel?: Readonly<Record<string, unknown>>;
  readonly guest?: Readonly<Record<string, unknown>>;
};

/** What the two engines were not given alike, which may explain where they differ. */
export function unlikeInputs(twins: readonly Twins[]): string[] {
  const apart = twins.filter(({ differences }) => differences.length > 0);
  const lines = apart.map(({ model, linux }) => {
    const { kernel } = (model.scenario.machine ?? {}) as Written;
    const { guest } = (linux.scenario.machine ?? {}) as Written;
    const [idle, booted] = [model, linux].map(({ timeline }) =>
      mebibytes(timeline[0]?.realBytes ?? 0),
    );
    const features = [
      guest?.mglru === true && 'MGLRU',
      guest?.hugePages === true && 'huge pages',
    ].filter(Boolean);
    const spins =
      model.exhaustionUtilization > 0
        ? `, and its spinners take ${kernel?.spinnerWake} to wake`
        : '';
    return (
      `The engines do not start alike. The model follows the rules of ${kernel?.model} with ${idle} in use${spins}. ` +
      `The guest is Linux ${linux.guest?.kernel}${features.length > 0 ? ` with ${features.join(' and ')},` : ''} with ${booted} in use.`
    );
  });
  return distinct(lines).slice(0, 1);
}
