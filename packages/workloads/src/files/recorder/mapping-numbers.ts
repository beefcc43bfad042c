import type { Sample2 } from '../recording/format.js';
import { spansOf } from '../recording/runs.js';

const NONE = -1;

/** A mapping's bounds move as it grows, so it inherits the number that most of its pages had. */
export class MappingNumbers {
  /** By name, as of the last `settle`. */
  numbers: ReadonlyMap<string, number> = new Map();
  private readonly ofPage: number[] = [];
  private readonly members = new Map<string, number[]>();
  private count = 0;

  add(page: number, name: string, isNew: boolean): void {
    if (isNew) this.ofPage[page] = NONE;
    if (!this.members.get(name)?.push(page)) this.members.set(name, [page]);
  }

  /** Ends a sample, and gives the pages that are new to their mapping. */
  settle(): Sample2['placed'] {
    const [numbers, taken] = [new Map<string, number>(), new Set([NONE])];
    const largestFirst = [...this.members].sort((a, b) => b[1].length - a[1].length);
    this.members.clear();
    this.numbers = numbers;
    return largestFirst.flatMap(([name, pages]) => {
      const votes = new Map<number, number>();
      for (const page of pages)
        votes.set(this.ofPage[page]!, 1 + (votes.get(this.ofPage[page]!) ?? 0));
      const heir = [...votes].sort((a, b) => b[1] - a[1]).find(([number]) => !taken.has(number));
      const number = heir?.[0] ?? this.count++;
      numbers.set(name, number);
      taken.add(number);
      const moved = pages.filter((page) => this.ofPage[page] !== number);
      for (const page of moved) this.ofPage[page] = number;
      return spansOf(moved).map((span): [number, number, number] => [number, ...span]);
    });
  }
}
