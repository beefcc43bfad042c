import { LAYOUT, SPACE, VERB } from '../protocol.js';

/** A slot's head and an action are each four words. native/steps.c has their structures. */
const WORDS = 4;
const CAPACITY = LAYOUT.SLOT_BYTES / (4 * WORDS) - 1;

export const slotAt = (slot: number): number => LAYOUT.SLOTS_AT + slot * LAYOUT.SLOT_BYTES;

export interface Action {
  readonly verb: number;
  readonly space: number;
  readonly place: number;
  readonly value: number;
}

/** What one process of the guest is to do next. */
export class Batch {
  count = 0;
  private readonly words = new Uint32Array(LAYOUT.SLOT_BYTES / 4);
  private readonly floats = new Float32Array(this.words.buffer);

  /** It leaves room for the most that one reference can add: a page of 16 lines, and itself. */
  get isFull(): boolean {
    return this.count > CAPACITY - 17;
  }

  add(verb: number, place = 0, value = 0, workSeconds = 0, space: number = SPACE.OWN): void {
    const at = WORDS * ++this.count;
    this.words[at] = verb | (space << 16);
    this.words[at + 1] = place;
    this.words[at + 2] = value;
    this.floats[at + 3] = workSeconds * 1e9;
  }

  actionAt(index: number): Action {
    const [head = 0, place = 0, value = 0] = this.words.subarray(WORDS * (index + 1));
    return { verb: head & 0xffff, space: head >> 16, place, value };
  }

  /** The loads and stores among the first `done` actions. */
  references(done: number): number {
    let references = 0;
    for (let index = 1; index <= Math.min(done, this.count); index++) {
      const verb = this.words[WORDS * index]! & 0xffff;
      if (verb <= VERB.LOAD || verb === VERB.LOAD_LAZY) references++;
    }
    return references;
  }

  /** The slot's content. */
  written(pid: number, poolLines: number): Uint32Array {
    this.words.set([pid, this.count, 0, poolLines]);
    return this.words.subarray(0, WORDS * (this.count + 1));
  }
}
