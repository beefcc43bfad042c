import type { DaemonView } from '../contract/daemon.js';
import type { KernelView } from '../contract/view.js';
import type { Pressure } from '../cpu/pressure.js';
import type { Orders } from '../daemon/orders.js';
import type { Refaults } from '../paging/refaults.js';
import type { PoolAccount } from '../swap/swap-backend.js';
import { LiveKernelView, type ViewSources } from './kernel-view.js';

interface Sources {
  readonly pressure: Pressure;
  readonly refaults: Refaults;
  readonly pool: PoolAccount;
  readonly orders: Orders;
  readonly tier: KernelView | undefined;
}

export class LiveDaemonView extends LiveKernelView implements DaemonView {
  readonly #sources: Sources;

  constructor(ofNode: ViewSources, sources: Sources) {
    super(ofNode);
    this.#sources = sources;
  }
  get pressureSeconds(): number {
    return this.#sources.pressure.memory.seconds;
  }
  get ioPressureSeconds(): number {
    return this.#sources.pressure.io.seconds;
  }
  get refaults(): number {
    return this.#sources.refaults.count;
  }
  get poolPages(): number {
    return this.#sources.pool.framePages;
  }
  get pooledPages(): number {
    return this.#sources.pool.storedPages;
  }
  get reclaimedPages(): number {
    const { reclaimedPages, demotedPages } = this.#sources.orders;
    return reclaimedPages + demotedPages;
  }
  get tier(): KernelView | undefined {
    return this.#sources.tier;
  }
}
