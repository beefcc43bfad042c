import * as E from 'fp-ts/lib/Either.js';
import { type Checked, type Place, quoted, refuse } from '../decoding/problem.js';

/** One machine, workload or policy of an experiment. */
export interface Variant<A> {
  readonly label: string;
  /** The scenario chose the label, so it may not be changed. */
  readonly labelled: boolean;
  readonly place: Place;
  readonly value: A;
  /** As a scenario writes it, with every value given and without the label. */
  readonly written: Readonly<Record<string, unknown>>;
}

/** Drops exact repeats, and numbers variants that differ but came by the same label. */
export function distinct<V extends Variant<unknown>>(
  variants: readonly V[],
): Checked<readonly V[]> {
  const seen = new Set<string>();
  const wanted = new Set(variants.map(({ label }) => label));
  const uses = new Map<string, number>();
  const kept: V[] = [];
  for (const variant of variants) {
    const { label, labelled, place, written } = variant;
    const identity = JSON.stringify([label, written]);
    if (seen.has(identity)) continue;
    seen.add(identity);
    let use = (uses.get(label) ?? 0) + 1;
    if (use > 1 && labelled) {
      return refuse(place, `the label ${quoted(label)} is already in use; choose another`);
    }
    while (use > 1 && wanted.has(`${label} #${use}`)) use++;
    uses.set(label, use);
    kept.push(use > 1 ? { ...variant, label: `${label} #${use}` } : variant);
  }
  return E.right(kept);
}
