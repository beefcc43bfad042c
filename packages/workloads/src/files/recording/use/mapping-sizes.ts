import type { Sample2 } from '../format.js';
import type { Kind } from '../depths.js';

/** A mapping's pages at a sample. Those that are locked or lazily freed belong to neither kind. */
export interface MappingSize extends Record<Kind, number> {
  locked: number;
}

export interface Sizes {
  readonly byMapping: ReadonlyMap<number, MappingSize>;
  /** Those of them that are new in the sample. */
  readonly fresh: Readonly<Record<Kind, number>>;
}

const [ABSENT, ANONYMOUS, FILE] = [0, 1, 2];
const [LOCKED, LAZY, NEW] = [1, 2, 4];

/** For each sample in turn. */
export function* sizesOf(samples: readonly Sample2[], extent: number): Generator<Sizes> {
  const [kinds, states] = [new Uint8Array(extent), new Uint8Array(extent)];
  const mappings = new Float64Array(extent);
  for (const { freed, files, placed, locked = [], lazy = [] } of samples) {
    states.fill(0);
    for (const [first, count] of freed) kinds.fill(ABSENT, first, first + count);
    for (const [first, count] of lazy) states.fill(LAZY, first, first + count);
    for (const [first, count] of locked) states.fill(LOCKED, first, first + count);
    for (const [mapping, first, count] of placed) {
      mappings.fill(mapping, first, first + count);
      for (let page = first; page < first + count; page++) {
        if (kinds[page] === ABSENT) [kinds[page], states[page]] = [ANONYMOUS, states[page]! | NEW];
      }
    }
    for (const [first, count] of files) kinds.fill(FILE, first, first + count);
    const [byMapping, fresh] = [new Map<number, MappingSize>(), { anonymous: 0, files: 0 }];
    for (let page = 0; page < extent; page++) {
      const [state, kind] = [states[page]!, kinds[page] === FILE ? 'files' : 'anonymous'] as const;
      if (kinds[page] === ABSENT || state & LAZY) continue;
      if (state === NEW) fresh[kind]++;
      let size = byMapping.get(mappings[page]!);
      if (!size) byMapping.set(mappings[page]!, (size = { anonymous: 0, files: 0, locked: 0 }));
      size[state & LOCKED ? 'locked' : kind]++;
    }
    yield { byMapping, fresh };
  }
}
