import type { MemoryController } from '@mxtlab/hw-controller';
import type { Kernel, KernelView } from '@mxtlab/vmm';
import type { Sample } from '../measurements.js';
import type { Gauges } from './recorder.js';

/** What the recorder reads of the model's machine. */
export class KernelGauges implements Gauges {
  readonly view: KernelView;
  readonly controller: MemoryController;

  constructor(private readonly kernel: Kernel<MemoryController>) {
    this.view = kernel.view;
    this.controller = kernel.controller;
  }

  get usedPages(): number {
    return this.view.usedPages + (this.kernel.dramView?.usedPages ?? 0);
  }

  sample(): Sample {
    const { view, dramView, controller, statistics } = this.kernel;
    const { pageBytes } = view.machine;
    return {
      seconds: view.seconds,
      utilization: view.utilization,
      realBytes: this.usedPages * pageBytes,
      physicalBytes: controller.registers.sur * controller.layout.sectorBytes,
      fileCacheBytes: (view.fileCachePages + (dramView?.fileCachePages ?? 0)) * pageBytes,
      heldBytes: view.heldPages * pageBytes,
      pagesSwappedOut: statistics.pagesSwappedOut,
      pagesSwappedIn: statistics.pagesSwappedIn,
      stallSeconds: statistics.stallSeconds,
      ...(dramView && {
        majorFaults: statistics.majorFaults,
        tierBytes: view.usedPages * pageBytes,
        writableBytes: this.kernel.writablePages * pageBytes,
        pagesDemoted: statistics.pagesDemoted,
        pagesPromoted: statistics.pagesPromoted,
        writeFaults: statistics.writeFaults,
      }),
      ...(view.machine.physicalBytes === 0 && {
        majorFaults: statistics.majorFaults,
        poolBytes: this.kernel.poolPages * pageBytes,
        pooledBytes: this.kernel.pooledPages * pageBytes,
        poolStores: statistics.poolStores,
        poolLoads: statistics.poolLoads,
      }),
    };
  }
}
