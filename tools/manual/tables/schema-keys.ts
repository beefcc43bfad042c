import { scenarioSchema } from '@mxtlab/simulator';
import { code, prose, table } from './markdown.js';

/** The parts of JSON Schema that the manual reads. */
export interface Schema {
  readonly description?: string;
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly anyOf?: readonly Schema[];
  readonly enum?: readonly string[];
  readonly then?: Schema;
  readonly definitions?: Readonly<Record<string, Schema>>;
}

export type Key = readonly [path: string, schema: Schema];

export const schema = scenarioSchema() as Schema;

/** A mapping's keys, with those of a group such as `swap` as dotted paths. */
export function keysOf({ properties, anyOf = [] }: Schema): Key[] {
  if (!properties) return anyOf.flatMap(keysOf);
  return Object.entries(properties).flatMap(([key, inner]): Key[] =>
    inner.properties && !inner.description
      ? keysOf(inner).map(([path, leaf]) => [`${key}.${path}`, leaf])
      : [[key, inner]],
  );
}

export function meaningOf([path, { description }]: Key): string {
  if (!description) throw new Error(`The scenario key "${path}" has no description.`);
  return prose(description);
}

export const keyTable = (keys: readonly Key[]): string =>
  table(
    ['Key', 'Meaning'],
    keys.map((key) => [code(key[0]), meaningOf(key)]),
  );
