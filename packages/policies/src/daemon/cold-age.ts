import type { PageId } from '@mxtlab/vmm';
import { defineStrategy } from '../policy.js';

/** The least age, in scans, at or above which no more than `allowed` pages were used again. */
function bestAge(returnsByAge: readonly number[], allowed: number): number {
  let age = returnsByAge.length;
  while (age > 1 && (allowed -= returnsByAge[age - 1] ?? 0) >= 0) age--;
  return Math.max(1, age);
}

/**
 * Google's far memory (Lagar-Cavilla and others, ASPLOS 2019; second-hand). It departs from that in
 * having one threshold for the machine and not one a job, and in compressing a page twice: once to
 * judge it. With a tier it demotes, and with neither tier nor pool it sends pages to the disk.
 */
export const coldAge = defineStrategy({
  slot: 'daemon',
  name: 'cold-age',
  help: "after Google's far memory: evict or demote pages that have been unused for so long that few of that age are used again",
  parameters: {
    period: {
      default: 120,
      unit: 'seconds',
      min: 1e-4,
      help: 'the time between scans, which is also the least age at which a page goes',
    },
    returns: {
      default: 0.004,
      unit: 'fraction',
      tune: [0.001, 0.5],
      help: 'the share of the working set that may have to be brought back in one period',
    },
    caution: {
      default: 0.98,
      unit: 'fraction',
      help: 'each past period has an age limit that would just have met `returns`; the limit in use is at least this quantile of those',
    },
    largest: {
      default: 2990,
      unit: 'bytes',
      max: 4096,
      help: 'a page that compresses to more than this is not evicted',
    },
  },
  create({ period, returns, caution, largest }, { probe }) {
    /** By page: the scan that last found it used. */
    const usedAt: number[] = [];
    const tooLarge = new Set<PageId>();
    const pastAges: number[] = [];
    const show = probe('ageSeconds');
    return {
      periodSeconds: period,
      tick({ tier }, memory) {
        const now = pastAges.length;
        const [idle, returnsByAge]: [PageId[], number[]] = [[], []];
        let workingSet = 0;
        memory.scan((page, wasAccessed, where) => {
          const last = usedAt[page];
          if (wasAccessed || last === undefined) usedAt[page] = now;
          else if (where === 'memory' && !tooLarge.has(page)) idle.push(page);
          if (!wasAccessed) return;
          const age = now - 1 - (last ?? now - 1);
          returnsByAge[age] = (returnsByAge[age] ?? 0) + 1;
          workingSet++;
          tooLarge.delete(page);
        });
        const best = bestAge(returnsByAge, returns * workingSet);
        pastAges.push(best);
        const age = Math.max(best, pastAges.sort((a, b) => a - b)[Math.floor(caution * now)]!);
        show(age * period);
        for (const page of idle.filter((each) => now - usedAt[each]! >= age)) {
          if (tier) memory.demote(page);
          else if ((memory.compressedBytes(page) ?? 0) <= largest) memory.pageOut(page);
          else tooLarge.add(page);
        }
        memory.compact();
      },
    };
  },
});
