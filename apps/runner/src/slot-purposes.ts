import type { PolicySlot } from '@mxtlab/simulator';

/** What the strategy in each slot decides, for `--help` and `mxtlab list`. */
export const slotPurposes: Readonly<Record<PolicySlot, string>> = {
  watermark: 'how many pages the kernel keeps free',
  zeroing: 'when freed pages are cleared',
  stall: 'which processes are slowed or stopped',
  reclaim: 'which page is evicted next',
  wake: 'when the policy is consulted',
  placement: 'how pages move between DRAM and a compressed tier',
  daemon: 'what is done in the background, before memory is short',
};
