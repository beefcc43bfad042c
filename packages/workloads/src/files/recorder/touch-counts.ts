import type { Mapping } from '../live/mappings.js';
import { nameOf, type Scan } from './scan.js';

/** The mappings of each process, by its identity. */
export type Layouts = ReadonlyMap<string, readonly Mapping[]>;

/** What a scan knows of the mappings that a window watched. */
export type Survey = Pick<Scan, 'overlaps'> & {
  readonly layouts: Layouts;
  /** Absent if the scan came before the window. */
  readonly newPages?: ReadonlyMap<string, number>;
};

interface Counts {
  resident: number;
  referenced: number;
  exclusive: number;
}

/** By the name of a mapping, and then by process. */
export type Totals = ReadonlyMap<string, ReadonlyMap<string, Counts>>;

/** Shares each mapping of `seen` out among those that took its place in `final`, by overlap. */
export function totalsOf(seen: Layouts, final: Layouts): Totals {
  const totals = new Map<string, Map<string, Counts>>();
  for (const [identity, mappings] of seen) {
    const add = (name: string, mapping: Mapping, share: number): void => {
      const byProcess = totals.get(name) ?? new Map<string, Counts>();
      const counts = byProcess.get(identity) ?? { resident: 0, referenced: 0, exclusive: 0 };
      totals.set(name, byProcess.set(identity, counts));
      counts.resident += share * mapping.residentPages;
      counts.referenced += share * mapping.referencedPages;
      counts.exclusive += share * mapping.exclusivePages;
    };
    const heirs = final.get(identity) ?? [];
    let first = 0;
    for (const mapping of mappings) {
      const { start, end, object } = mapping;
      if (object !== undefined) {
        add(object, mapping, 1);
        continue;
      }
      while (first < heirs.length && heirs[first]!.end <= start) first++;
      for (let at = first; at < heirs.length && heirs[at]!.start < end; at++) {
        const heir = heirs[at]!;
        const overlap = Math.min(end, heir.end) - Math.max(start, heir.start);
        add(nameOf(heir), mapping, overlap / (end - start));
      }
    }
  }
  return totals;
}

/**
 * How many old pages of a mapping were touched: `apart` counts a page for each process that touched
 * it, and `together` once. Linux gives only the former, so the processes are taken to have as much
 * in common in what they touch as in what they map, and to touch their own pages first.
 */
export function touchedIn(name: string, before: Totals, now: Totals, survey: Survey) {
  const active = [...(now.get(name) ?? [])].filter(([, { referenced }]) => referenced > 0);
  let [all, most, own, grown] = [0, 0, 0, 0];
  for (const [identity, { resident, referenced, exclusive }] of active) {
    all += referenced;
    most = Math.max(most, active.length > 1 ? referenced : 0);
    own += Math.min(referenced, exclusive);
    grown += Math.max(0, resident - (before.get(name)?.get(identity)?.resident ?? 0));
  }
  const shares = active.map(([identity, it]) => [identity, it.referenced / it.resident] as const);
  const distinct = own + (all - own) * survey.overlaps.distinctShare(name, shares);
  // A process that maps a page of a file or of shared memory may not be the first to use it.
  const fresh = Math.min(grown, survey.newPages?.get(name) ?? Infinity);
  const apart = Math.max(0, all - fresh);
  return { apart, together: all > 0 ? (apart * Math.max(most, distinct)) / all : 0 };
}
