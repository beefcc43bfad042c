import type { PageId } from '@mxtlab/vmm';
import { defineStrategy } from '../policy.js';

/** The least power of two such that the pages counted that often fit in `room`. */
function hotCount(counts: ReadonlyMap<PageId, number>, room: number): number {
  const byPower = new Int32Array(32);
  for (const count of counts.values()) byPower[31 - Math.clz32(count)]!++;
  let power = byPower.length;
  while (power > 0 && (room -= byPower[power - 1]!) >= 0) power--;
  return 2 ** power;
}

function halve(counts: Map<PageId, number>): void {
  for (const [page, count] of counts) {
    if (count > 1) counts.set(page, count >> 1);
    else counts.delete(page);
  }
}

/**
 * After Memtis (cosmoss-jigu/memtis, mm/htmm_*.c). It departs from that in having no huge pages,
 * in sampling loads and stores alike, and in demoting the least counted pages first where Memtis
 * spares a warm set. A page is promoted only when it is sampled, and is not demoted ahead of need.
 */
export const hotPages = defineStrategy({
  slot: 'daemon',
  name: 'hot-pages',
  help: 'for a tier, after Memtis: sample memory references, and keep the most used pages in DRAM',
  parameters: {
    period: {
      default: 0.5,
      unit: 'seconds',
      min: 1e-4,
      help: 'the time between rounds of promotion and demotion',
    },
    sample: { default: 199, unit: 'count', min: 1, help: 'one reference in this many is sampled' },
    adapt: {
      default: 100_000,
      unit: 'count',
      min: 1,
      help: 'how many samples pass before the count that makes a page hot is worked out again',
    },
    cool: {
      default: 2_000_000,
      unit: 'count',
      min: 1,
      help: "how many samples pass before every page's count is halved",
    },
    overhead: {
      default: 0.03,
      unit: 'fraction',
      min: 1e-4,
      help: 'the largest share of one CPU that sampling may take',
    },
  },
  create({ period, sample, adapt, cool, overhead }, { machine, probe }) {
    const counts = new Map<PageId, number>();
    const countOf = (page: PageId): number => counts.get(page) ?? 0;
    const dramPages = machine.totalPages - machine.bootHighPages;
    const show = probe('hotCount');
    let [samples, hot, every, tickedAt, spentSeconds] = [0, 1, sample, 0, 0];
    return {
      periodSeconds: period,
      tick({ seconds, freePages, tier }, memory) {
        if (!tier) return;
        const sampled = new Set<PageId>();
        memory.takeSamples((page) => {
          counts.set(page, countOf(page) + 1);
          sampled.add(page);
          if (++samples % cool === 0) halve(counts);
          if (samples % adapt === 0 || samples % cool === 0) hot = hotCount(counts, dramPages);
        });
        const share = (memory.samplingSeconds - spentSeconds) / (seconds - tickedAt);
        memory.sampleEvery((every = Math.max(sample, Math.ceil((every * share) / overhead))));
        [tickedAt, spentSeconds] = [seconds, memory.samplingSeconds];
        show(hot);

        const isHot = (page: PageId): boolean => countOf(page) >= hot;
        const rising = [...sampled].filter((it) => isHot(it) && memory.whereIs(it) === 'tier');
        if (rising.length === 0) return;
        const lacking = Math.max(0, rising.length - (freePages - machine.bootHighPages));
        const cold: PageId[] = [];
        if (lacking > 0) memory.scan((it, _, at) => at === 'memory' && !isHot(it) && cold.push(it));
        const sinking = cold.sort((a, b) => countOf(a) - countOf(b)).slice(0, lacking);
        for (const page of sinking) memory.demote(page);
        for (const page of rising.slice(lacking - sinking.length)) memory.promote(page);
      },
    };
  },
});
