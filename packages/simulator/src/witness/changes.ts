import type { PolicySlot, ProcessView } from '@mxtlab/vmm';
import type { Answer } from '../measurements.js';
import { Ring } from './ring.js';

/** A copy of an answer. It is put into its published form only if someone is to read it. */
export interface Given {
  readonly [key: string]: unknown;
  readonly speed?: { readonly of: readonly ProcessView[]; readonly shares: readonly number[] };
}

export function published({ speed, ...rest }: Given): Answer['decision'] {
  const byId = speed && Object.fromEntries(speed.of.map(({ id }, at) => [id, speed.shares[at]]));
  const given = Object.entries<unknown>({ ...rest, speed: byId }).filter(
    ([, it]) => it !== undefined,
  );
  // JSON has no Infinity.
  return Object.fromEntries(given.map(([key, it]) => [key, it === Infinity ? 'Infinity' : it]));
}

/** The latest changes of one slot's answer, or of one of its hooks. */
export class Changes {
  private readonly ring: Ring;
  private readonly times: Float64Array;
  private readonly given: Given[] = [];

  constructor(
    readonly slot: PolicySlot,
    capacity: number,
  ) {
    this.ring = new Ring(capacity);
    this.times = new Float64Array(capacity);
  }

  add(seconds: number, given: Given): void {
    const place = this.ring.push();
    this.times[place] = seconds;
    this.given[place] = given;
  }

  since(seconds: number): Answer[] {
    const { slot, times, given } = this;
    const places = this.ring.places();
    return places
      .slice(
        Math.max(
          0,
          places.findLastIndex((place) => times[place]! <= seconds),
        ),
      )
      .map((place) => ({ seconds: times[place]!, slot, decision: published(given[place]!) }));
  }
}
