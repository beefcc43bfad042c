import { policySlots } from '@mxtlab/policies';
import type { PolicySlot, Parameter, ParameterSet, Strategy } from '@mxtlab/vmm';
import type { WorkloadParameter } from '@mxtlab/workloads';
import * as E from 'fp-ts/lib/Either.js';
import { pipe } from 'fp-ts/lib/function.js';
import * as t from 'io-ts';
import { isMapping, record } from '../decoding/collections.js';
import { decodeAt, type Field, field } from '../decoding/field.js';
import { knownName, unknownName } from '../decoding/names.js';
import {
  type Checked,
  checkEach,
  type Place,
  quoted,
  refuse,
  within,
} from '../decoding/problem.js';
import { parameterField } from './settings.js';

type Declared = Readonly<Record<string, unknown>>;
export type Shape = 'strategy' | 'policy' | 'workload' | 'codec';

/** What a value is meant to be, judged loosely, so that a faulty one gets a precise message. */
export function shapeOf(value: unknown): Shape | undefined {
  if (!isMapping(value)) return undefined;
  if ('slot' in value || ('create' in value && 'name' in value)) return 'strategy';
  if ('plan' in value && 'name' in value) return 'workload';
  if ('compressedBits' in value || ('encode' in value && 'help' in value)) return 'codec';
  return 'name' in value && policySlots.some((slot) => slot in value) ? 'policy' : undefined;
}

/** Whether it carries code, which nothing read from a file does. */
export const isImplementation = (value: unknown): value is object =>
  isMapping(value) && ['create', 'plan', 'encode'].some((key) => typeof value[key] === 'function');

/** Code is held to its types exactly: the engine gets the object itself, not a decoded copy. */
const exactly = <A>(expected: string, codec: t.Type<A>): Field<A> =>
  field({}, (input, context) =>
    codec.is(input)
      ? t.success(input)
      : t.failure(input, context, `expected ${expected}, found ${quoted(input)}`),
  );

const among = (names: readonly string[]): Field<string> =>
  field({}, (input, context) =>
    names.includes(input as string)
      ? t.success(input as string)
      : t.failure(input, context, unknownName('value', String(input), names)),
  );

const finite = t.refinement(t.number, Number.isFinite);
const string = exactly('text', t.string);
const number = exactly(
  'a number',
  t.refinement(t.number, (value) => !Number.isNaN(value)),
);
const strings = exactly('a list of names', t.array(t.string));
const code = exactly('a function', t.Function);
const name = exactly(
  'a name with no space around it',
  t.refinement(t.string, (value) => value !== '' && value === value.trim()),
);
const parameters = exactly('a mapping of parameters', t.UnknownRecord);

const parameter = record(
  {
    default: exactly('a number, true, false or text', t.union([finite, t.boolean, t.string])),
    help: string,
    unit: among(['utilization', 'fraction', 'seconds', 'bytes', 'bytes/s', 'count']),
    min: number,
    max: number,
    choices: strings,
    range: exactly('a list of values', t.array(t.union([finite, t.boolean, t.string]))),
    tune: exactly('[lowest, highest]', t.tuple([finite, finite])),
  },
  { required: ['default'] },
);

const slotChoice = exactly('a name or a strategy', t.union([t.string, t.UnknownRecord]));

type Members = Readonly<Record<string, Field<unknown>>>;

const members: Record<Shape, { readonly needed: Members; readonly optional: Members }> = {
  strategy: {
    needed: { name, slot: among(policySlots), create: code },
    optional: {
      help: string,
      idealised: exactly('true or false', t.boolean),
      parameters,
      ascending: strings,
      thresholds: code,
      stopsAll: code,
    },
  },
  policy: {
    needed: { name },
    optional: {
      help: string,
      ...Object.fromEntries(policySlots.map((slot) => [slot, slotChoice])),
    },
  },
  workload: { needed: { name, plan: code }, optional: { help: string, parameters } },
  codec: {
    needed: { name, compressedBits: code, encode: code, decode: code },
    optional: { help: string },
  },
};

function checkParameter(key: string, value: unknown, place: Place): Checked<unknown> {
  if (knownName(key, ['name', 'label', 'plugin']) || key.includes('.')) {
    return refuse(place, 'a scenario could not set a parameter of this name; choose another');
  }
  return E.flatMap(decodeAt(parameter, { value, place }), () => {
    const declared = value as Parameter & Pick<WorkloadParameter, 'range'>;
    const codec = parameterField(declared);
    const check = (key: string) => (each: Parameter['default']) =>
      typeof each === typeof declared.default
        ? decodeAt(codec, { value: codec.encode(each), place: within(place, key) })
        : refuse(within(place, key), `expected a value like the default, found ${quoted(each)}`);
    return E.flatMap(check('default')(declared.default), () =>
      checkEach(declared.range ?? [], check('range')),
    );
  });
}

function checkAscending(
  strategy: Pick<Strategy<PolicySlot>, 'ascending' | 'parameters'>,
  place: Place,
) {
  const keys = Object.keys(strategy.parameters ?? {});
  const stray = strategy.ascending?.find((key) => !keys.includes(key));
  return stray === undefined
    ? E.right(undefined)
    : refuse(within(place, 'ascending'), unknownName('parameter', stray, keys));
}

/** Checks what the compiler would have, since a plug-in is loaded without it. */
export function checkDeclaration(shape: Shape, item: Declared, place: Place): Checked<unknown> {
  const { needed, optional } = members[shape];
  const all = { ...needed, ...optional };
  const stray = Object.keys(item).find((key) => !(key in all));
  if (shape === 'policy' && stray !== undefined) {
    return refuse(within(place, stray), unknownName('key', stray, Object.keys(all)));
  }
  return pipe(
    checkEach(
      Object.keys(all).filter((key) => key in needed || item[key] !== undefined),
      (key) => decodeAt(all[key]!, { value: item[key], place: within(place, key) }),
    ),
    E.flatMap(() =>
      checkEach(Object.entries((item.parameters ?? {}) as ParameterSet), ([key, value]) =>
        checkParameter(key, value, within(within(place, 'parameters'), key)),
      ),
    ),
    E.flatMap(() => checkAscending(item, place)),
  );
}
