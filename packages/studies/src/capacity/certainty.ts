import type { CapacityCertainty } from '@mxtlab/report';
import type { Doubt } from '@mxtlab/workloads';

/** Of the rate of faults at which a recording runs out of resolution. */
const NEAR_SHARE = 0.5;
/** Of the CPU time. Beyond it, most of the work was made up. */
const MOST_UNSEEN_WORK = 0.5;
/** Of the answer. */
const MOST_UNSEEN_MEMORY = 0.1;

export interface Subject {
  /** The most that the workload holds. */
  readonly peakBytes: number;
  readonly hasController: boolean;
  readonly compresses: boolean;
  /** It is here only to show what its codec or its cap is worth. */
  readonly isVariant: boolean;
}

export interface Answer {
  readonly leastBytes: number;
  readonly isSmallest: boolean;
  /** At that size, for each second of the run with ample memory. */
  readonly faultsPerSecond: number;
}

function withholds(doubt: Doubt, { peakBytes, hasController, isVariant }: Subject): boolean {
  if (doubt.kind === 'memory-unseen') return doubt.bytes > peakBytes;
  if (doubt.kind === 'reference-rate') return hasController;
  return doubt.kind === 'other-codec' && isVariant;
}

function understates(doubt: Doubt, { leastBytes, isSmallest, faultsPerSecond }: Answer): boolean {
  switch (doubt.kind) {
    case 'reads-unseen':
    case 'file-layout':
      return true;
    case 'work-unseen':
      return doubt.share > MOST_UNSEEN_WORK;
    case 'memory-unseen':
      return doubt.bytes > MOST_UNSEEN_MEMORY * leastBytes;
    case 'quick-reuse':
      return (
        faultsPerSecond >= NEAR_SHARE * doubt.faultsPerSecond ||
        (isSmallest && doubt.bytes > leastBytes)
      );
    default:
      return false;
  }
}

/** What the workload's doubts leave of an answer. Without one, they can only withhold it. */
export function certaintyOf(
  doubts: readonly Doubt[],
  subject: Subject,
  answer?: Answer,
): CapacityCertainty {
  const withholding = doubts.filter((doubt) => withholds(doubt, subject));
  if (withholding.length > 0) return { kind: 'withheld', doubts: withholding };
  const low = answer ? doubts.filter((doubt) => understates(doubt, answer)) : [];
  const rough = doubts.filter(({ kind }) => kind === 'other-codec' && subject.compresses);
  return { kind: low.length > 0 ? 'lower-bound' : 'estimate', doubts: [...low, ...rough] };
}
