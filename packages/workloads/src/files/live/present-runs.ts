import { PAGE_BYTES } from '../../step.js';
import type { Mapping } from './mappings.js';
import type { Pagemap } from './pagemap.js';

export const PIECE_BYTES = 2 ** 20;

/** `pagemap` has an entry for every address, and a terabyte's take about a second to read. */
const MOST_EMPTY_BYTES = 2 ** 36;
const STRETCH_BYTES = 2 ** 26;

/** AddressSanitizer keeps a byte for each 8, from here on (x86-64, and then AArch64). */
const SHADOW_OFFSETS = [0x7fff8000, 2 ** 36];

export const isVast = ({ start, end }: Mapping): boolean => end - start > MOST_EMPTY_BYTES;

interface Run {
  readonly address: number;
  readonly length: number;
}

function* runsBetween(pagemap: Pagemap, start: number, end: number): Generator<Run> {
  for (let at = start; at < end;) {
    const known = pagemap.load(at, end);
    if (known === at) return;
    if (pagemap.isEmpty) at = known;
    while (at < known) {
      const address = at;
      while (at < known && pagemap.isPresent(at) && at - address < PIECE_BYTES) {
        at += pagemap.pageBytes;
      }
      if (at === address) at += pagemap.pageBytes;
      else yield { address, length: at - address };
    }
  }
}

/** A vast mapping's stretches, by number: first those that shadow the others, then from both ends. */
function* likeliestFirst({ start, end }: Mapping, others: readonly Mapping[]): Generator<number> {
  const stretchOf = (address: number): number => Math.floor((address - start) / STRETCH_BYTES);
  const last = stretchOf(end - PAGE_BYTES);
  for (const offset of SHADOW_OFFSETS) {
    for (const other of others.filter((each) => !isVast(each))) {
      const final = Math.min(last, stretchOf(offset + other.end / 8));
      for (let at = Math.max(0, stretchOf(offset + other.start / 8)); at <= final; at++) yield at;
    }
  }
  for (let at = 0; 2 * at <= last; at++) yield* [at, last - at];
}

/**
 * Stretches of present pages, each at most a piece long. The search of a vast mapping ends once
 * its resident pages are found, or when it has gone far without any.
 */
export function* presentRuns(
  pagemap: Pagemap,
  mapping: Mapping,
  others: readonly Mapping[],
): Generator<Run> {
  const { start, end, residentPages } = mapping;
  if (residentPages === 0) return;
  if (!isVast(mapping)) return yield* runsBetween(pagemap, start, end);
  const searched = new Set<number>();
  let [ownPages, emptyBytes] = [0, 0];
  for (const stretch of likeliestFirst(mapping, others)) {
    if (ownPages >= residentPages || emptyBytes > MOST_EMPTY_BYTES) return;
    if (searched.size === searched.add(stretch).size) continue;
    const first = start + stretch * STRETCH_BYTES;
    let isEmpty = true;
    for (const run of runsBetween(pagemap, first, Math.min(end, first + STRETCH_BYTES))) {
      isEmpty = false;
      // The kernel's page of zeros is present too, and is not in the resident count.
      for (let at = run.address; at < run.address + run.length; at += PAGE_BYTES) {
        if (pagemap.isExclusive(at) || pagemap.isOfObject(at)) ownPages++;
      }
      yield run;
    }
    if (isEmpty) emptyBytes += STRETCH_BYTES;
  }
}
