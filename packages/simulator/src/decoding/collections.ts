import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { below, type Field, field, located, placeOf } from './field.js';
import { knownName, unknownName } from './names.js';
import { type Located, quoted } from './problem.js';

const MAX_NESTING = 64;

export const isMapping = (input: unknown): input is Readonly<Record<string, unknown>> =>
  typeof input === 'object' && input !== null && !Array.isArray(input);

/** A list of at least one item. A lone item need not be in brackets. */
export const oneOrMore = <A>(item: Field<A>): Field<readonly A[]> =>
  field(
    { anyOf: [item.schema, { type: 'array', items: item.schema, minItems: 1 }] },
    (input, context) => {
      if (!Array.isArray(input)) return E.map((only: A) => [only])(item.validate(input, context));
      if (input.length === 0) return t.failure(input, context, 'the list is empty; give an item');
      return E.traverseArrayWithIndex((index, each) =>
        item.validate(each, below(context, String(index))),
      )(input);
    },
    (items) => items.map((each) => item.encode(each)),
  );

/** The values that one setting takes in turn. */
export type Sweep<A> = readonly Located<A>[];

export const sweep = <A>(item: Field<A>): Field<Sweep<A>> => oneOrMore(located(item));

type Fields = Readonly<Record<string, Field<unknown>>>;
type Decoded<F extends Fields> = {
  readonly [K in keyof F]: F[K] extends Field<infer A> ? A : never;
};

interface RecordOptions<F extends Fields, R> {
  readonly required?: readonly R[];
  /** How a scenario spells a key whose name in the code carries a base unit. */
  readonly spelt?: { readonly [K in keyof F]?: string };
  /** Keeps the keys that are not among the fields. Default: they are refused. */
  readonly others?: boolean;
}

/** The keys that a record with `others` did not know, for decoding once their meaning is known. */
export type Others = readonly Located<unknown>[];

/** A mapping that, unlike io-ts's own, refuses a key that it does not know. */
export function record<F extends Fields, R extends keyof F & string = never>(
  fields: F,
  { required = [], spelt = {}, others = false }: RecordOptions<F, R> = {},
): Field<Partial<Decoded<F>> & Pick<Decoded<F>, R> & { readonly others?: Others }> {
  const spelling = (key: string): string => spelt[key] ?? key;
  const keys = new Map(Object.keys(fields).map((key) => [spelling(key), key]));
  const spellings = [...keys.keys()];
  const schema = {
    type: 'object',
    properties: Object.fromEntries(
      [...keys].map(([written, key]) => [written, fields[key]!.schema]),
    ),
    ...(required.length > 0 && { required: required.map(spelling) }),
    additionalProperties: others,
  };
  const validate = (input: unknown, context: t.Context): t.Validation<never> => {
    const fail = (message: string, at = context) => t.failure<never>(input, at, message);
    // A heading whose keys are all commented out reads as null.
    const mapping = input ?? {};
    if (!isMapping(mapping)) {
      return fail(`expected a mapping (${spellings.join(', ')}), found ${quoted(input)}`);
    }
    if (context.length > MAX_NESTING) return fail(`nested more than ${MAX_NESTING} deep`);
    const decoded: Record<string, unknown> = {};
    const rest: Located<unknown>[] = [];
    for (const [written, value] of Object.entries(mapping)) {
      if (value === undefined) continue;
      const at = below(context, written);
      const key = keys.get(knownName(written, spellings) ?? '');
      if (key === undefined && !others) return fail(unknownName('key', written, spellings), at);
      if (key === undefined) rest.push({ value, place: placeOf(at) });
      else {
        if (key in decoded) return fail(`"${spelling(key)}" is given twice; remove one`, at);
        const one = fields[key]!.validate(value, at);
        if (E.isLeft(one)) return one;
        decoded[key] = one.right;
      }
    }
    const missing = required.find((key) => !(key in decoded));
    if (missing !== undefined) return fail(`"${spelling(missing)}" is missing`);
    return t.success((others ? { ...decoded, others: rest } : decoded) as never);
  };
  const encode = (value: Readonly<Record<string, unknown>>) =>
    Object.fromEntries(
      [...keys]
        .filter(([, key]) => value[key] !== undefined)
        .map(([written, key]) => [written, fields[key]!.encode(value[key])]),
    );
  return field<never>(schema, validate, encode);
}

/** Lets a bare name stand for the mapping that has only that name under `key`. */
export const orName = <A>(key: string, codec: Field<A>, names?: readonly string[]): Field<A> =>
  field(
    { anyOf: [names ? { enum: names } : { type: 'string' }, codec.schema] },
    (input, context) => {
      if (isMapping(input)) return codec.validate(input, context);
      // The key is not in the document, so a problem's place must stop short of it.
      return E.mapLeft((errors: t.Errors) => errors.map((error) => ({ ...error, context })))(
        codec.validate({ [key]: input ?? null }, context),
      );
    },
    codec.encode,
  );
