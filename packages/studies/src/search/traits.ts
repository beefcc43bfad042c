import type { Random } from '@mxtlab/workloads';
import { oneOf } from './draw.js';

/** How to draw each trait of a candidate. */
export type Traits<A> = { readonly [K in keyof A]: (random: Random) => A[K] };

const namesOf = <A>(traits: Traits<A>) => Object.keys(traits) as (keyof A)[];

const drawEach = <A>(traits: Traits<A>, names: readonly (keyof A)[], random: Random) =>
  Object.fromEntries(names.map((name) => [name, traits[name](random)]));

export const drawn = <A>(traits: Traits<A>, random: Random): A =>
  drawEach(traits, namesOf(traits), random) as A;

/** The candidate with about a quarter of its traits drawn afresh, and at least one. */
export function mutated<A>(traits: Traits<A>, candidate: A, random: Random): A {
  const surely = oneOf(random, namesOf(traits));
  const changed = namesOf(traits).filter((name) => name === surely || random() < 0.2);
  return { ...candidate, ...drawEach(traits, changed, random) };
}
