import { policySlots } from '@mxtlab/policies';
import type { PolicySlot } from '@mxtlab/vmm';
import * as E from 'fp-ts/lib/Either.js';
import { type Checked, type Place, refuse } from '../decoding/problem.js';
import type { Filling } from './resolve-slot.js';

type Setting = readonly [PolicySlot, parameter: string];
type Fillings = Readonly<Record<PolicySlot, Filling>>;

/** Pairs of settings of which the first may not exceed the second. */
function orderedPairs(fillings: Fillings): (readonly [Setting, Setting])[] {
  const pairs = policySlots.flatMap((slot) => {
    const { ascending = [] } = fillings[slot].strategy;
    const settings = ascending.map((key): Setting => [slot, key]);
    return settings.slice(1).map((upper, at) => [settings[at]!, upper] as const);
  });
  // Otherwise processes would be stopped at a level that reclaim is content with, for ever.
  const across = [
    ['watermark', 'target'],
    ['stall', 'start'],
  ] as const;
  const applies = across.every(
    ([slot, key]) => fillings[slot].strategy.parameters?.[key]?.unit === 'utilization',
  );
  return applies ? [...pairs, across] : pairs;
}

export function checkThresholdOrder(fillings: Fillings, policyPlace: Place): Checked<void> {
  const valueOf = ([slot, key]: Setting) => fillings[slot].values[key]!;
  const pair = orderedPairs(fillings).find(([lower, upper]) => valueOf(lower) > valueOf(upper));
  if (!pair) return E.right(undefined);
  const [lower, upper] = pair.map(([slot, key]) => ({
    name: `${slot}.${key}`,
    written: fillings[slot].written[key],
    place: fillings[slot].picked[key]?.place,
  }));
  return refuse(
    upper!.place ?? lower!.place ?? policyPlace,
    `thresholds out of order: ${lower!.name} (${lower!.written}) is above ${upper!.name} ` +
      `(${upper!.written}); lower ${lower!.name} or raise ${upper!.name}`,
  );
}
