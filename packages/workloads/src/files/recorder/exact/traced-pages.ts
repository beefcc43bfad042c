import { byKind, classOf, DEPTH_CLASSES, type Kind } from '../../recording/depths.js';
import { LruStack } from '../../recording/use/lru-stack.js';

/** A page of memory, whichever processes have it mapped. */
export interface TracedPage {
  readonly number: number;
  readonly kind: Kind;
  /** Its place in a file or in shared memory. */
  readonly key?: string;
  holders: number;
  isLocked: boolean;
}

/** Every page that the traced processes hold, and the depths of their references. */
export class TracedPages {
  count = 0;
  /** Pages so far, whether or not they are still there. */
  created = 0;
  private readonly stacks = byKind(() => new LruStack());
  private depths = byKind(() => new Float64Array(DEPTH_CLASSES));
  private readonly ofObjects = new Map<string, TracedPage>();
  private readonly spare: number[] = [];

  /** A new page, or the one that has this key. Either way it gains a holder. */
  take(kind: Kind, key?: string): TracedPage {
    const page = (key && this.ofObjects.get(key)) || this.create(kind, key);
    page.holders++;
    return page;
  }

  /** Shared memory outlives its mappings. */
  release(page: TracedPage): void {
    if (--page.holders > 0 || (page.key && page.kind === 'anonymous')) return;
    if (page.key) this.ofObjects.delete(page.key);
    this.stacks[page.kind].remove(page.number);
    this.spare.push(page.number);
    this.count--;
  }

  use({ number, kind, isLocked }: TracedPage): void {
    if (isLocked) return;
    const stack = kind === 'files' ? this.stacks.files : this.stacks.anonymous;
    const depths = kind === 'files' ? this.depths.files : this.depths.anonymous;
    if (stack.has(number)) depths[classOf(stack.depthOf(number))]!++;
    stack.use(number);
  }

  /** A locked page is never a fault, and pushes no other out. */
  setLocked(page: TracedPage, isLocked: boolean): void {
    if (isLocked) this.stacks[page.kind].remove(page.number);
    page.isLocked = isLocked;
  }

  /** The references since this was last called. */
  takeDepths(): Record<Kind, number[]> {
    const { depths } = this;
    this.depths = byKind(() => new Float64Array(DEPTH_CLASSES));
    return byKind((kind) => [...depths[kind].subarray(0, depths[kind].findLastIndex(Boolean) + 1)]);
  }

  private create(kind: Kind, key?: string): TracedPage {
    const page = { number: this.spare.pop() ?? this.count, kind, key, holders: 0, isLocked: false };
    if (key) this.ofObjects.set(key, page);
    this.count++;
    this.created++;
    return page;
  }
}
