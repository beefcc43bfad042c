import { defineStrategy } from '@mxtlab/runner';

/** The least that Linux reclaims for an order. */
const BATCH_PAGES = 32;

/** Its probes are in microseconds of CPU time a page. costs.yaml runs it. */
export default defineStrategy({
  slot: 'daemon',
  name: 'timer',
  help: 'times a scan of the first process, the eviction of its pages, and their return',
  create(_, { probe }) {
    const [showScan, showOut, showIn] = [probe('scan'), probe('out'), probe('in')];
    let ticks = 0;
    let before = { seconds: 0, pages: 0 };
    const costSince = (seconds: number, pages: number): number =>
      (1e6 * (seconds - before.seconds)) / Math.max(1, pages - before.pages);
    return {
      periodSeconds: 1,
      tick({ processes: [process], reclaimedPages, refaults }, memory) {
        if (!process) return;
        switch (++ticks) {
          case 1:
            // Every page is young, so all are scanned before the first is taken.
            return memory.reclaim(BATCH_PAGES);
          case 2:
            showScan(costSince(memory.cpuSeconds, process.residentPages));
            before = { seconds: memory.cpuSeconds, pages: reclaimedPages };
            return memory.reclaim(0.9 * process.residentPages);
          case 3:
            showOut(costSince(memory.cpuSeconds, reclaimedPages));
            before = { seconds: process.cpuSeconds, pages: refaults };
            return;
          default:
            showIn(costSince(process.cpuSeconds, refaults));
        }
      },
    };
  },
});
