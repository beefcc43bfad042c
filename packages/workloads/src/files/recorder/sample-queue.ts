import type { Sample3 } from '../recording/format.js';
import type { Backlog } from './backlog.js';
import type { Changes } from './page-tracker.js';

/** So few pages are not worth waiting for. */
const FEW_PAGES = 64;

/** What a sample holds beside the changes to its pages. */
export type Findings = Omit<Sample3, keyof Changes>;

const NO_CHANGES = { freed: [], written: [], pageSizes: '', zstdSizes: '', files: [], placed: [] };

/** Samples that wait for the backlog to compress their pages. */
export class SampleQueue {
  private readonly waiting: { added: number; findings: Findings; changes?: () => Changes }[] = [];
  private lasting: Pick<Changes, 'locked' | 'lazy'> = { locked: [], lazy: [] };

  constructor(private readonly backlog: Backlog) {}

  /** Without `changes`, the pages are as they were. */
  add(findings: Findings, changes?: () => Changes): void {
    this.waiting.push({ added: this.backlog.added, findings, changes });
  }

  /** Those that are ready, in order, or with `isLast` all of them. */
  *take(isLast = false): Generator<Sample3> {
    const { waiting, backlog } = this;
    while (waiting[0] && (isLast || waiting[0].added <= backlog.done + FEW_PAGES)) {
      const { findings, changes } = waiting.shift()!;
      const changed = changes?.() ?? { ...NO_CHANGES, touched: '', ...this.lasting };
      this.lasting = { locked: changed.locked, lazy: changed.lazy };
      yield { ...findings, ...changed };
    }
  }
}
