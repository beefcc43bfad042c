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

/**
 * After Memtis (cosmoss-jigu/memtis, mm/htmm_*.c). It departs from that in having no huge pages,
 * in sampling loads and stores alike, and in demoting the least counted pages first where Memtis
 * spares a warm set. A page is promoted only when it is sampled, and is not demoted ahead of need.
 */
export const hotPages = defineStrategy({
  slot: 'daemon',
  name: 'hot-pages',
  help: 'for a tier, after Memtis: count sampled references by page, and keep the hottest in DRAM',
  parameters: {
    period: { default: 0.5, unit: 'seconds', min: 1e-4, help: 'time between migrations' },
    sample: { default: 199, unit: 'count', min: 1, help: 'one reference in this many is sampled' },
    adapt: { default: 100_000, unit: 'count', min: 1, help: 'samples between thresholds' },
    cool: { default: 2_000_000, unit: 'count', min: 1, help: 'samples between halvings' },
    overhead: { default: 0.03, unit: 'fraction', min: 1e-4, help: "sampling's most, of one CPU" },
  },
  create({ period, sample, adapt, cool, overhead }, { machine, probe }) {
    const counts = new Map<PageId, number>();
    const countOf = (page: PageId): number => counts.get(page) ?? 0;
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
          if (++samples % cool === 0)
            counts.forEach((count, each) =>
              count > 1 ? counts.set(each, count >> 1) : counts.delete(each),
            );
          if (samples % adapt === 0 || samples % cool === 0)
            hot = hotCount(counts, machine.totalPages - machine.bootHighPages);
        });
        const share = (memory.samplingSeconds - spentSeconds) / (seconds - tickedAt);
        memory.sampleEvery((every = Math.max(sample, Math.ceil((every * share) / overhead))));
        [tickedAt, spentSeconds] = [seconds, memory.samplingSeconds];
        show(hot);

        const rising = [...sampled].filter(
          (page) => countOf(page) >= hot && memory.whereIs(page) === 'tier',
        );
        const room = freePages - machine.bootHighPages - 1;
        const cold: PageId[] = [];
        if (rising.length > Math.max(0, room)) {
          memory.scan(
            (page, _, where) => where === 'memory' && countOf(page) < hot && cold.push(page),
          );
        }
        const sinking = cold.sort((a, b) => countOf(a) - countOf(b)).slice(0, rising.length - room);
        for (const page of sinking) memory.demote(page);
        for (const page of rising.slice(0, Math.max(0, room + sinking.length)))
          memory.promote(page);
      },
    };
  },
});
