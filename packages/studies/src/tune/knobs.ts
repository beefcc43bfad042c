import { policySlots } from '@mxtlab/policies';
import {
  type PolicySlot,
  type Parameter,
  type PlannedRun,
  writeParameter,
} from '@mxtlab/simulator';
import type { Random } from '@mxtlab/workloads';
import { between, logBetween, oneOf, rounded } from '../search/draw.js';

type Value = Parameter['default'];

/** One declared parameter of the policy. */
export interface Knob {
  readonly slot: PolicySlot;
  readonly key: string;
  readonly parameter: Parameter;
  readonly start: Value;
  /** The parameters of its strategy that must stay in order. */
  readonly ascending: readonly string[];
}

/** A value for each knob, in the knobs' order. */
export type Setting = readonly Value[];

/** A policy as a resolved scenario writes it. */
export type PolicyEntry = Readonly<Record<PolicySlot, Readonly<Record<string, unknown>>>> & {
  readonly label: string;
};

/** Those of the slots that the run's machine uses, but for any whose `tune` range is empty. */
export const knobsOf = ({ setup: { policy, machine }, strategies }: PlannedRun): Knob[] =>
  policySlots.flatMap((slot) => {
    const isHeard = machine.physicalBytes > 0 || slot === 'reclaim' || slot === 'daemon';
    if (!policy[slot] || !strategies[slot] || !isHeard) return [];
    const { strategy, values } = policy[slot];
    const { parameters = {}, ascending = [] } = strategy;
    return Object.entries(parameters)
      .filter(([, parameter]) => typeof parameter.default !== 'string' || parameter.choices)
      .filter(([, { tune }]) => !tune || tune[0] !== tune[1])
      .map(([key, parameter]) => ({ slot, key, parameter, start: values[key]!, ascending }));
  });

function rangeOf({ parameter, start }: Knob): readonly [number, number] {
  const { unit, tune } = parameter;
  if (tune) return tune;
  const value = start as number;
  const bounded = unit === 'utilization' || unit === 'fraction';
  const { min = unit ? 0 : -Infinity, max = bounded ? 1 : Infinity } = parameter;
  let [low, high] = value > 0 ? [value / 4, value * 4] : [2 * value - 1, 1];
  if (unit === 'utilization') [low, high] = [value - 0.08, value + 0.04];
  return [Math.max(min, low), Math.min(max, high)];
}

/** A new value: anywhere in the knob's range, or part of the way there from `near`. */
function turned(knob: Knob, random: Random, near?: Value): Value {
  const { parameter } = knob;
  if (typeof knob.start === 'boolean') return random() < 0.5;
  if (parameter.choices) return oneOf(random, parameter.choices);
  const [low, high] = rangeOf(knob);
  const drawn = (low > 0 && high > 4 * low ? logBetween : between)(random, low, high);
  const value = typeof near === 'number' ? near + (drawn - near) * random() : drawn;
  const whole = parameter.unit === 'count' || parameter.unit === 'bytes';
  return whole ? Math.round(value) : rounded(value, 3);
}

function ordered(knobs: readonly Knob[], setting: Setting): Setting {
  return knobs.map(({ slot, key, ascending }, index) => {
    if (!ascending.includes(key)) return setting[index]!;
    const places = ascending
      .map((name) => knobs.findIndex((knob) => knob.slot === slot && knob.key === name))
      .filter((at) => at >= 0);
    const group = places.map((at) => setting[at]!).sort((a, b) => Number(a) - Number(b));
    return group[places.indexOf(index)]!;
  });
}

export const randomSetting = (knobs: readonly Knob[], random: Random): Setting =>
  ordered(
    knobs,
    knobs.map((knob) => turned(knob, random)),
  );

export function nearbySetting(knobs: readonly Knob[], setting: Setting, random: Random): Setting {
  const surely = oneOf(random, knobs);
  const moved = knobs.map((knob, index) =>
    knob === surely || random() < 0.3 ? turned(knob, random, setting[index]) : setting[index]!,
  );
  return ordered(knobs, moved);
}

/** The values that differ from the start, by dotted name, as a scenario writes them. */
export const changesOf = (knobs: readonly Knob[], setting: Setting): Record<string, Value> =>
  Object.fromEntries(
    knobs.flatMap(({ slot, key, parameter, start }, index) =>
      setting[index] === start
        ? []
        : [[`${slot}.${key}`, writeParameter(parameter, setting[index]!)]],
    ),
  );

export const entryWith = (
  base: PolicyEntry,
  knobs: readonly Knob[],
  setting: Setting,
): PolicyEntry =>
  knobs.reduce(
    (entry, { slot, key, parameter }, index) => ({
      ...entry,
      [slot]: { ...entry[slot], [key]: writeParameter(parameter, setting[index]!) },
    }),
    base,
  );
