import type { Policy } from './policy.js';

/** docs/reference/strategies.md says which part of each source is modelled. */
export const policies: readonly Policy[] = [
  {
    name: 'paper',
    help: 'Abali and Franke, 2000: moving watermarks, zero on free and spinners',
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
    help: "IBM's later driver: memory eaters, spinners and interrupts on a stock kernel",
    watermark: 'eater',
    zeroing: 'on-allocate',
    stall: { name: 'spin', stop: 0.93, start: 0.94 },
    wake: { name: 'interrupt', low: 0.88, high: 0.94 },
  },
  {
    name: 'cram-rfc',
    help: "for a tier: Linux's proposal of February 2026, read-only pages and a low-space interrupt",
    watermark: { name: 'hysteresis', cap: 0.95, resume: 0.98 },
    zeroing: 'batched',
    stall: 'none',
    wake: { name: 'interrupt', low: 0.93, high: 0.95 },
    placement: 'fence',
  },
  {
    name: 'cram-2026',
    help: 'for a tier: its later form, read-only pages and a balloon that follows the ratio',
    watermark: 'balloon',
    zeroing: 'batched',
    stall: 'none',
    placement: 'fence',
  },
  {
    name: 'guarded',
    help: "mxtlab's own: a limit derived from the machine, a gradual throttle, cheaper victims",
    watermark: 'guarded',
    zeroing: 'on-free',
    stall: 'guarded',
    reclaim: 'guarded',
    wake: 'guarded',
  },
  {
    name: 'budget',
    help: "for a tier, mxtlab's own: pages are written in place while free sectors cover them",
    watermark: 'budget',
    zeroing: 'batched',
    stall: 'none',
    placement: 'budget',
  },
  {
    name: 'senpai',
    help: "Meta's proactive reclaim, which goes on while pressure is low",
    daemon: 'senpai',
  },
  {
    name: 'cold-age',
    help: "Google's far memory, which puts away pages by their age",
    daemon: 'cold-age',
  },
  {
    name: 'hot-pages',
    help: 'for a tier, after Memtis: the pages sampled most are kept in DRAM',
    daemon: 'hot-pages',
  },
];
