import type { Parameter, ParameterSet, Values } from '@mxtlab/vmm';
import * as E from 'fp-ts/lib/Either.js';
import { type Others, type Sweep, sweep } from '../decoding/collections.js';
import { decodeAt, type Field } from '../decoding/field.js';
import { knownName, unknownName } from '../decoding/names.js';
import { type Checked, checkEach, type Located, refuse } from '../decoding/problem.js';
import { quantity } from '../decoding/quantity.js';
import { flag, oneOf, text } from '../decoding/scalars.js';

export type Value = Parameter['default'];

/** The values that a scenario gives, by key. */
export type Settings = Readonly<Record<string, Sweep<Value>>>;

/** One value from each of some `Settings`. */
export type Picked = Readonly<Record<string, Located<Value>>>;

export function parameterField(parameter: Parameter): Field<Value> {
  if (typeof parameter.default === 'boolean') return flag;
  if (typeof parameter.default === 'number') return quantity(parameter.unit ?? 'number', parameter);
  return parameter.choices ? oneOf('choice', parameter.choices) : text;
}

/** A parameter's value as a scenario writes it, with its unit. */
export const writeParameter = (parameter: Parameter, value: Value): Value =>
  parameterField(parameter).encode(value) as Value;

/** The key that a value was written under. In `set`, it is the last part of a dotted path. */
export const keyOf = ({ place }: Located<unknown>): string => place.path.at(-1)!.split('.').at(-1)!;

export const declares = (parameters: ParameterSet = {}, given: Located<unknown>): boolean =>
  knownName(keyOf(given), Object.keys(parameters)) !== undefined;

/** Decodes the keys of a strategy or a workload by its declaration. */
export function decodeSettings(
  owner: { readonly name: string; readonly parameters?: ParameterSet },
  given: Others,
): Checked<Settings> {
  const { name, parameters = {} } = owner;
  const keys = Object.keys(parameters);
  const entries = checkEach(given, (each) => {
    const key = knownName(keyOf(each), keys);
    if (key === undefined) {
      return refuse(each.place, unknownName(`parameter of "${name}":`, keyOf(each), keys));
    }
    const values = decodeAt(sweep(parameterField(parameters[key]!)), each);
    return E.map((decoded: Sweep<Value>) => [key, decoded] as const)(values);
  });
  return E.map((pairs: readonly (readonly [string, Sweep<Value>])[]) => Object.fromEntries(pairs))(
    entries,
  );
}

/** Refuses an override that no strategy or workload of the experiment would notice. */
export function checkOverridesUsed(
  overrides: Others,
  owners: readonly { readonly name: string; readonly parameters?: ParameterSet }[],
): Checked<void> {
  const unused = overrides.find((each) => !owners.some((it) => declares(it.parameters, each)));
  if (!unused) return E.right(undefined);
  const names = [...new Set(owners.map(({ name }) => `"${name}"`))].join(' or ');
  const keys = owners.flatMap(({ parameters = {} }) => Object.keys(parameters));
  return refuse(unused.place, unknownName(`parameter of ${names}:`, keyOf(unused), keys));
}

const mapParameters = (
  parameters: ParameterSet,
  valueOf: (parameter: Parameter, key: string) => Value,
): Values =>
  Object.fromEntries(Object.entries(parameters).map(([key, each]) => [key, valueOf(each, key)]));

export const withDefaults = (parameters: ParameterSet = {}, picked: Picked): Values =>
  mapParameters(parameters, (parameter, key) => picked[key]?.value ?? parameter.default);

export const writeValues = (parameters: ParameterSet = {}, values: Values): Values =>
  mapParameters(parameters, (parameter, key) => writeParameter(parameter, values[key]!));

/** `key=value` for each value that `reference` does not imply, for a label. */
export const departures = (
  parameters: ParameterSet = {},
  values: Values,
  reference: Settings,
): string[] =>
  Object.entries(parameters)
    .filter(([key, parameter]) => {
      const implied = reference[key]?.map(({ value }) => value) ?? [parameter.default];
      return implied.length > 1 || implied[0] !== values[key];
    })
    .map(([key, parameter]) => `${key}=${writeParameter(parameter, values[key]!)}`);
