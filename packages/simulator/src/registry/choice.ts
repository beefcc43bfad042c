import * as E from 'fp-ts/lib/Either.js';
import * as t from 'io-ts';
import { isMapping, orName, type Others, record } from '../decoding/collections.js';
import { described, type Field, field, placeOf, refined } from '../decoding/field.js';
import type { Place } from '../decoding/problem.js';
import { name } from '../decoding/scalars.js';
import { isImplementation } from './declaration.js';

/** How a scenario picks a strategy, a policy, a workload or a codec. */
export interface Choice {
  readonly place: Place;
  /** A name in the registry, or a plug-in, which stands for what it exports. */
  readonly name?: string;
  /** The plug-in to find `name` in. */
  readonly plugin?: string;
  /** The thing itself, in a scenario that was built in code. */
  readonly inline?: object;
  /** Values for its parameters. */
  readonly others?: Others;
}

export const namingKeys = {
  name: described('A built-in name, a .ts or .js file, or an installed package', name),
  plugin: described('The file or package that exports this name', name),
};

export const label = described('The name that it has in results and reports', name);

type Mapping = Readonly<Record<string, unknown>>;

/** A name, or a mapping that `codec` decodes. An implementation can stand for the name in either. */
export function choice<A extends object>(codec: Field<A>): Field<Partial<A> & Choice> {
  const written = refined(orName('name', codec), (value, context) =>
    t.success({ ...value, place: placeOf(context) }),
  );
  const withValues = ({ name: inline, ...rest }: Mapping, context: t.Context) =>
    E.Functor.map(written.validate(rest, context), (keys) => ({
      ...keys,
      inline: inline as object,
    }));
  return field<Partial<A> & Choice>(written.schema, (input, context) =>
    isImplementation(input)
      ? t.success({ place: placeOf(context), inline: input } as Partial<A> & Choice)
      : isMapping(input) && isImplementation(input.name)
        ? withValues(input, context)
        : written.validate(input, context),
  );
}

export const strategyChoice: Field<Choice> = choice(record(namingKeys, { others: true }));
