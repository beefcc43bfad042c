import {
  byKind,
  DEPTH_CLASSES,
  deepestOf,
  type Depths,
  KINDS,
  spread,
  widthOf,
} from '../../recording/depths.js';
import type { Reuse } from '../../recording/use/reuse.js';

/** The references that a replay stands for. */
export interface Selection {
  readonly samples: readonly Reuse[];
  /** All that are deeper than this are kept, and `wholeReferences` is how many those are. */
  readonly wholePages: number;
  readonly wholeReferences: number;
}

const sum = (values: readonly number[]): number => values.reduce((all, value) => all + value, 0);
export const referencesIn = (depths: Depths): number => sum(KINDS.map((kind) => sum(depths[kind])));

const changed = (depths: Depths, change: (count: number, depthClass: number) => number): Depths =>
  byKind((kind) => depths[kind].map(change));

/** At most so many references, by a limit on those to any one depth, so that the rarer ones stay. */
function levelled(depths: Depths, most: number): Depths {
  const under = (limit: number) => changed(depths, (it, at) => Math.min(it, limit * widthOf(at)));
  if (referencesIn(depths) <= most) return depths;
  let [low, high] = [0, most];
  while (high - low > Math.max(1e-3, low / 64)) {
    const limit = (low + high) / 2;
    if (referencesIn(under(limit)) > most) high = limit;
    else low = limit;
  }
  return under(low);
}

/** The class in which the deepest `most` references of the samples end, and the share of it that they take. */
function cutOf(samples: readonly Reuse[], most: number): { cut: number; share: number } {
  for (let cut = DEPTH_CLASSES - 1, left = most; cut >= 0; cut--) {
    const count = sum(samples.flatMap(({ depths }) => KINDS.map((kind) => depths[kind][cut] ?? 0)));
    if (count > left) return { cut, share: left / count };
    left -= count;
  }
  return { cut: -1, share: 1 };
}

function split(depths: Depths, { cut, share }: ReturnType<typeof cutOf>): [Depths, Depths] {
  const deepShare = (at: number): number => (at > cut ? 1 : at === cut ? share : 0);
  return [
    changed(depths, (count, at) => count * deepShare(at)),
    changed(depths, (count, at) => count * (1 - deepShare(at))),
  ];
}

/**
 * The deepest `most` references, which are the faults in all but the smallest memories. About as
 * many of the rest are kept too, or the kernel could not tell that their pages are hot.
 */
export function deepest(samples: readonly Reuse[], most: number): Selection {
  const [cut, seconds] = [cutOf(samples, most), sum(samples.map((each) => each.seconds))];
  const select = (sample: Reuse): Reuse => {
    const [deep, shallow] = split(sample.depths, cut);
    const fair = seconds && (most * sample.seconds) / seconds;
    const kept = levelled(shallow, Math.max(fair, referencesIn(deep) + sample.newPages));
    const depths = byKind((kind) => deep[kind].map((count, at) => count + kept[kind][at]!));
    return { ...sample, depths };
  };
  const all = sum(samples.map(({ depths }) => referencesIn(depths)));
  const wholeReferences = Math.min(most, all);
  return { samples: samples.map(select), wholePages: deepestOf(cut.cut), wholeReferences };
}

/**
 * So many references in each second. If the recording has more, the shallowest are taken to hit the
 * CPU's caches. If it has fewer, the rest go to the pages whose references it could not count.
 */
export function atRate(samples: readonly Reuse[], perSecond: number): Selection {
  const select = (sample: Reuse): Reuse => {
    const wanted = perSecond * sample.seconds;
    const [deep] = split(sample.depths, cutOf([sample], wanted));
    const anonymous = [...deep.anonymous];
    spread(anonymous, Math.max(0, wanted - referencesIn(deep)), 0, sample.hottestPages);
    return { ...sample, depths: { ...deep, anonymous } };
  };
  const wholeReferences = perSecond * sum(samples.map(({ seconds }) => seconds));
  return { samples: samples.map(select), wholePages: 0, wholeReferences };
}
