import type { DaemonView, KernelView } from '@mxtlab/vmm';
import { testView, type ViewChanges } from './test-view.js';

export type DaemonViewChanges = ViewChanges &
  Partial<Omit<DaemonView, keyof KernelView | 'tier'>> & {
    /** Gives it a tier, which is `testView` with these changes. */
    readonly tier?: ViewChanges;
  };

/** `testView` as a daemon sees it, with no pressure so far, an empty pool and no tier. */
export const testDaemonView = ({ tier, ...changes }: DaemonViewChanges = {}): DaemonView => ({
  ...{ pressureSeconds: 0, ioPressureSeconds: 0, refaults: 0 },
  ...{ poolPages: 0, pooledPages: 0, reclaimedPages: 0 },
  ...testView(changes),
  ...(tier && { tier: testView({ seconds: changes.seconds ?? 0, ...tier }) }),
});
