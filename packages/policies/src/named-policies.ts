import type { Policy } from './policy.js';

/** docs/reference/strategies.md says which part of each source is modelled. */
export const policies: readonly Policy[] = [
  {
    name: 'paper',
    help: 'the baseline (Abali and Franke, 2000): hold more pages as utilization rises, clear pages as they are freed, and stall all processes as a last resort',
    watermark: 'paper',
    zeroing: 'on-free',
    stall: 'spin',
    // On a machine with another kernel model, that model's.
    reclaim: 'linux-2.2',
    wake: 'poll',
    placement: 'demote',
  },
  {
    name: 'none',
    help: 'stock Linux, which does not know that memory is compressed',
    watermark: 'fixed',
    zeroing: 'on-allocate',
    stall: 'none',
  },
  {
    name: 'mxt-2001',
    help: "IBM's later driver for a stock kernel: woken by interrupts, its threads take and clear pages, and stall all processes as a last resort",
    watermark: 'eater',
    zeroing: 'on-allocate',
    stall: { name: 'spin', stop: 0.93, start: 0.94 },
    wake: { name: 'interrupt', low: 0.88, high: 0.94 },
  },
  {
    name: 'cram-rfc',
    help: "for a tier: Linux's compressed RAM (cram) as proposed in February 2026; demoted pages are read-only, and an interrupt starts reclaim when sectors run low",
    watermark: { name: 'hysteresis', cap: 0.95, resume: 0.98 },
    zeroing: 'batched',
    stall: 'none',
    wake: { name: 'interrupt', low: 0.93, high: 0.95 },
    placement: 'fence',
  },
  {
    name: 'cram-2026',
    help: 'for a tier: a later form of cram; demoted pages are read-only, and more pages are held as the compression ratio falls',
    watermark: 'balloon',
    zeroing: 'batched',
    stall: 'none',
    placement: 'fence',
  },
  {
    name: 'guarded',
    help: "mxtlab's own: stay below the machine's safe limit, slow processes gradually, and evict the pages that cost least",
    watermark: 'guarded',
    zeroing: 'on-free',
    stall: 'guarded',
    reclaim: 'guarded',
    wake: 'guarded',
  },
  {
    name: 'budget',
    help: "for a tier, mxtlab's own: let demoted pages be written, as long as the free sectors would suffice if they all became incompressible",
    watermark: 'budget',
    zeroing: 'batched',
    stall: 'none',
    placement: 'budget',
  },
  {
    name: 'senpai',
    help: "the paper's policy, plus a daemon modelled on Meta's Senpai that reclaims memory while processes seldom wait for it",
    daemon: 'senpai',
  },
  {
    name: 'cold-age',
    help: "the paper's policy, plus a daemon modelled on Google's far memory that evicts or demotes pages that have long been unused",
    daemon: 'cold-age',
  },
  {
    name: 'hot-pages',
    help: "for a tier: the paper's policy, plus a daemon modelled on Memtis that keeps the most used pages in DRAM",
    daemon: 'hot-pages',
  },
];
