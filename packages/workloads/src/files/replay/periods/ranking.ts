import type { Random } from '../../../random.js';
import type { Sample2 } from '../../recording/format.js';
import { CHANGED, NAMED, NEW, UNKNOWN } from '../replayed-memory.js';
import type { Timetable } from './timetable.js';
import type { Span } from '../../recording/use/use-plan.js';
import { bandsOf, type Curve } from '../../recording/use/working-set.js';

const NONE = -1;
/** Its multiples spread evenly from 0 to 1, in any stretch of them. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * Chooses the pages behind the counts. Each mapping's pages stand in order of heat, which is drawn at
 * random and then kept, except that a page known to be in use trades places with one that is not.
 */
export class Ranking {
  private readonly orders = new Map<number, number[]>();
  private readonly mappingOf: Float64Array;
  /** How much of its period has passed since each page's last touch. */
  private readonly phases: Float64Array;
  /** For each rank of one mapping, the periods in a span. */
  private readonly turns: Float64Array;

  constructor(
    extent: number,
    private readonly random: Random,
  ) {
    this.mappingOf = new Float64Array(extent).fill(NONE);
    this.phases = new Float64Array(extent);
    this.turns = new Float64Array(extent);
  }

  /** Adds a sample's touches of the pages that it did not allocate. */
  advance(sample: Sample2, span: Span, known: Uint8Array, timetable: Timetable): void {
    this.remove([...sample.freed, ...sample.placed.map(([, ...run]) => run)]);
    this.place(sample.placed, (page) => known[page] !== NEW);
    for (const [mapping, curve] of span.curves) {
      const order = this.orders.get(mapping) ?? [];
      this.rate(order.length, curve, span);
      for (const evidence of [CHANGED, NAMED]) this.trade(order, known, evidence);
      order.forEach((page, rank) => {
        const [phase, turns] = [this.phases[page]!, this.turns[rank]!];
        const touches = Math.floor(phase + turns);
        if (touches > 0) timetable.add(page, (1 - phase) / turns, 1 / turns, touches);
        this.phases[page] = phase + turns - touches;
      });
    }
    this.place(sample.placed, (page) => known[page] === NEW);
  }

  private rate(size: number, curve: Curve, { seconds, windowSeconds }: Span): void {
    let rank = 0;
    for (const { pages, periodSeconds } of bandsOf(curve, size)) {
      this.turns.fill(seconds / Math.max(periodSeconds, windowSeconds), rank, (rank += pages));
    }
    this.turns.fill(0, rank, size);
  }

  /** The coldest pages that are due, and of which nothing is known, give way first. */
  private trade(order: number[], known: Uint8Array, evidence: number): void {
    const { phases, turns } = this;
    const isDue = (rank: number): boolean => phases[order[rank]!]! + turns[rank]! >= 1;
    for (let rank = 0, other = order.length - 1; rank < order.length; rank++) {
      const page = order[rank]!;
      if (known[page] !== evidence || isDue(rank)) continue;
      while (other >= 0 && (known[order[other]!] !== UNKNOWN || !isDue(other))) other--;
      if (other < 0) return;
      const partner = order[other]!;
      [order[rank], order[other]] = [partner, page];
      [phases[page], phases[partner]] = [phases[partner]!, phases[page]!];
    }
  }

  private remove(runs: readonly (readonly [number, number])[]): void {
    const { mappingOf, orders } = this;
    const losers = new Set<number>();
    for (const [first, count] of runs) {
      for (let page = first; page < first + count; page++) losers.add(mappingOf[page]!);
      mappingOf.fill(NONE, first, first + count);
    }
    losers.delete(NONE);
    for (const mapping of losers) {
      orders.set(
        mapping,
        orders.get(mapping)!.filter((page) => mappingOf[page] !== NONE),
      );
    }
  }

  /** Newcomers join at the cold end, in random order. */
  private place(placed: Sample2['placed'], takes: (page: number) => boolean): void {
    const starts = new Map<number[], number>();
    for (const [mapping, first, count] of placed) {
      const order = this.orders.get(mapping) ?? [];
      this.orders.set(mapping, order);
      const start = starts.get(order) ?? order.length;
      starts.set(order, start);
      for (let page = first; page < first + count; page++) {
        if (!takes(page) || this.mappingOf[page] !== NONE) continue;
        this.mappingOf[page] = mapping;
        const rank = start + Math.floor(this.random() * (order.length + 1 - start));
        order.push(order[rank] ?? page);
        order[rank] = page;
      }
    }
    for (const [order, start] of starts) {
      const offset = this.random();
      for (let rank = start; rank < order.length; rank++) {
        this.phases[order[rank]!] = (offset + rank * GOLDEN) % 1;
      }
    }
  }
}
