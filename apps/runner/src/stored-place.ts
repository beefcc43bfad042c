import * as t from 'io-ts';

/** Its members have numbers in a context, which are no keys of the file. */
const isIntersection = (type: unknown): boolean =>
  type instanceof t.IntersectionType || (type instanceof t.ExactType && isIntersection(type.type));

/** The keys that lead to the first fault in what mxtlab stored. */
export function placeOf([first]: t.Errors): string {
  const keys = (first?.context ?? [])
    .filter((_, depth, all) => depth > 0 && !isIntersection(all[depth - 1]!.type))
    .map(({ key }) => key);
  return keys.join('.') || 'the top level';
}
