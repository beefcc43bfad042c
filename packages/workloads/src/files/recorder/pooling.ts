import type { Sample2 } from '../recording/format.js';

/** For each mapping's number, the pages touched by each look since a window's start. */
export interface Curves {
  readonly looks: readonly number[];
  readonly pages: ReadonlyMap<number, readonly number[]>;
}

/** Between looks the curve is straight. Beyond the last it goes on as over its second half, unless it has but one. */
export function pagesAt(
  looks: readonly number[],
  pages: readonly number[],
  seconds: number,
): number {
  const [at, end] = [looks.findIndex((look) => look >= seconds), looks.at(-1)!];
  if (at < 0) {
    if (looks.length < 2) return pages[0]!;
    const rate = (pages.at(-1)! - pagesAt(looks, pages, end / 2)) / (end / 2);
    return pages.at(-1)! + rate * (seconds - end);
  }
  const [start, before] = [looks[at - 1] ?? 0, pages[at - 1] ?? 0];
  return before + ((pages[at]! - before) * (seconds - start)) / (looks[at]! - start);
}

/** The mean curve of some windows, at the looks of the longest. Each counts as far as it reaches. */
export function pooled(all: readonly Curves[]): Pick<Sample2, 'looks' | 'used'> {
  const windows = all.filter(({ looks }) => looks.length > 0);
  const lengthOf = ({ looks }: Curves): number => looks.at(-1)!;
  const [longest] = [...windows].sort((a, b) => lengthOf(b) - lengthOf(a));
  const looks = [...(longest?.looks ?? [])];
  const used = [...(longest?.pages.keys() ?? [])].map((mapping): [number, number[]] => {
    let [total, counted] = [0, 0];
    const counts = looks.map((end, at) => {
      const start = looks[at - 1] ?? 0;
      let [pages, seconds] = [0, 0];
      for (const window of windows.filter((each) => lengthOf(each) > start)) {
        const [curve, until] = [window.pages.get(mapping)!, Math.min(end, lengthOf(window))];
        pages += pagesAt(window.looks, curve, until) - pagesAt(window.looks, curve, start);
        seconds += until - start;
      }
      total += (pages / seconds) * (end - start);
      const more = Math.max(0, Math.round(total) - counted);
      counted += more;
      return more;
    });
    return [mapping, counts];
  });
  return { looks, used: used.filter(([, counts]) => counts.some(Boolean)) };
}
