import type { Random } from '@mxtlab/workloads';
import { oneOf } from '../search/draw.js';
import { drawn, mutated, type Traits } from '../search/traits.js';
import type { Victim } from './victims.js';

/** Fixed, so that what is found does not depend on how many runs go at once. */
const BATCH = 8;
const ELITE = 6;

export interface Attempt<A, V = Victim> {
  readonly candidate: A;
  readonly victim: V;
}

/** Half of each batch is drawn afresh, over the victims in turn, and half is mutated from the best. */
export class Breeder<A, T extends Attempt<A, unknown>> {
  /** Best first. */
  elite: readonly T[] = [];
  private fresh = 0;

  constructor(
    private readonly traits: Traits<A>,
    private readonly victims: readonly T['victim'][],
    private readonly random: Random,
    private readonly merit: (trial: T) => number,
  ) {}

  batch(most: number): Attempt<A, T['victim']>[] {
    const { traits, victims, random } = this;
    return Array.from({ length: Math.min(BATCH, most) }, (_, index) => {
      const parent = index % 2 === 1 ? oneOf(random, this.elite) : undefined;
      return parent
        ? { candidate: mutated(traits, parent.candidate, random), victim: parent.victim }
        : { candidate: drawn(traits, random), victim: victims[this.fresh++ % victims.length]! };
    });
  }

  judge(trials: readonly T[]): void {
    const all = [...this.elite, ...trials];
    this.elite = all.sort((a, b) => this.merit(b) - this.merit(a)).slice(0, ELITE);
  }
}
