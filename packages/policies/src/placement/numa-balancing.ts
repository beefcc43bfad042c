import { defineStrategy } from '../policy.js';

const MiB = 2 ** 20;

/** Linux's memory tiering mode (kernel/sched/fair.c), with its defaults. */
export const numaBalancing = defineStrategy({
  slot: 'placement',
  name: 'numa-balancing',
  help: 'demote, and promote a page that is used soon after a scan has unmapped it',
  parameters: {
    scan: { default: 256 * MiB, unit: 'bytes', min: 4096, help: 'unmapped each period' },
    period: { default: 1, unit: 'seconds', min: 1e-4, help: 'time between scans' },
    hot: { default: 1, unit: 'seconds', help: 'a fault this soon after the scan promotes' },
    rate: { default: 65536 * MiB, unit: 'bytes/s', help: 'the most that is promoted' },
  },
  create({ scan, period, hot, rate }, { machine: { pageBytes } }) {
    let [scanAt, second, promotedBytes] = [period, 0, 0];
    return {
      demote: () => 'writable',
      tick({ seconds, usedPages }, tier) {
        if (seconds < scanAt) return;
        scanAt = seconds + period;
        for (let left = Math.min(usedPages, scan / pageBytes); left >= 1; left--) tier.hintNext();
      },
      trap({ waitedSeconds }, { seconds }) {
        if (Math.floor(seconds) > second) [second, promotedBytes] = [Math.floor(seconds), 0];
        if (waitedSeconds >= hot || promotedBytes + pageBytes > rate) return 'stay';
        promotedBytes += pageBytes;
        return 'promote';
      },
    };
  },
});
