import { defineStrategy } from '../policy.js';

const MiB = 2 ** 20;

/** Linux moves its threshold in steps of this share of `hot`, up to twice `hot`. */
const HOT_STEP = 1 / 8;

/**
 * Linux's memory tiering mode (kernel/sched/fair.c), with its defaults but for `slowest`. There the
 * scans slow down, since a promotion never counts as a local access.
 */
export const numaBalancing = defineStrategy({
  slot: 'placement',
  name: 'numa-balancing',
  help: "Linux's NUMA balancing: as demote, but unmap the tier's pages in turn, and promote those that are used soon after",
  parameters: {
    scan: {
      default: 256 * MiB,
      unit: 'bytes',
      min: 4096,
      help: 'how much memory each scan unmaps',
    },
    period: { default: 1, unit: 'seconds', min: 1e-4, help: 'the time between scans' },
    hot: {
      default: 1,
      unit: 'seconds',
      help: 'a page is promoted if it is used within this time of being unmapped',
    },
    rate: { default: 65536 * MiB, unit: 'bytes/s', help: 'the highest rate of promotion' },
    slowest: {
      default: 0,
      unit: 'seconds',
      help: 'if not 0, scanning slows by half after each pass over the tier that promotes a page, down to one pass in this time (Linux: 60 s)',
    },
  },
  create({ scan, period, hot, rate, slowest }, { machine: { pageBytes } }) {
    let [scannedAt, wait, pagesInPass, hasPassed] = [0, period, 0, false];
    let [second, promotedBytes] = [0, 0];
    let [threshold, adjustedAt, candidateBytes] = [hot, 0, 0];

    /** Steers the pages that count as hot towards `rate`. */
    function adjustThreshold(seconds: number): void {
      if (slowest === 0 || seconds - adjustedAt <= slowest) return;
      const [load, step] = [candidateBytes / (rate * slowest), HOT_STEP * hot];
      if (load > 1.1) threshold = Math.max(threshold - step, step);
      if (load < 0.9) threshold = Math.min(threshold + step, 2 * hot);
      [adjustedAt, candidateBytes] = [seconds, 0];
    }

    return {
      demote: () => 'writable',
      tick({ seconds, usedPages }, tier) {
        if (seconds < scannedAt + wait) return;
        scannedAt = seconds;
        const pages = Math.floor(Math.min(usedPages, scan / pageBytes));
        for (let page = 0; page < pages; page++) tier.hintNext();
        pagesInPass += pages;
        if (pagesInPass >= usedPages) [pagesInPass, hasPassed] = [0, true];
      },
      trap({ waitedSeconds }, { seconds, usedPages }) {
        adjustThreshold(seconds);
        if (waitedSeconds >= threshold) return 'stay';
        candidateBytes += pageBytes;
        if (Math.floor(seconds) > second) [second, promotedBytes] = [Math.floor(seconds), 0];
        if (promotedBytes + pageBytes > rate) return 'stay';
        promotedBytes += pageBytes;
        if (hasPassed && slowest > 0) {
          const scansInPass = Math.ceil((usedPages * pageBytes) / scan);
          wait = Math.max(period, Math.min(2 * wait, slowest / scansInPass));
          hasPassed = false;
        }
        return 'promote';
      },
    };
  },
});
