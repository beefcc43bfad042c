import type { MemoryController } from '@mxtlab/hw-controller';
import type { Instruments, Kernel, KernelView } from '@mxtlab/vmm';
import type { Growth, Sample } from '../measurements.js';
import { sampleOf, type WitnessedMachine } from '../witness/gauges.js';

// In the order in which `writeSample` writes them.
const COMMON = [
  ...['seconds', 'utilization', 'realBytes', 'physicalBytes', 'fileCacheBytes', 'heldBytes'],
  ...['pagesSwappedOut', 'pagesSwappedIn', 'stallSeconds'],
];
const OF_TWO_NODES = [
  'majorFaults',
  'tierBytes',
  'writableBytes',
  'pagesDemoted',
  'pagesPromoted',
  'writeFaults',
];
const OF_DRAM_ALONE = ['majorFaults', 'poolBytes', 'pooledBytes', 'poolStores', 'poolLoads'];

/** What the recorder and the witness read of the model's machine. */
export class KernelGauges implements WitnessedMachine {
  readonly view: KernelView;
  readonly kernelView: KernelView;
  readonly controller: MemoryController;
  readonly effects: Instruments;
  readonly knowsProcesses = true;
  private readonly fields: readonly string[];
  private readonly values: Float64Array;

  constructor(
    private readonly kernel: Kernel<MemoryController>,
    private readonly nameOf: (id: number) => string | undefined,
  ) {
    this.view = this.kernelView = kernel.view;
    this.controller = kernel.controller;
    this.effects = kernel.instruments;
    const isPlain = kernel.view.machine.physicalBytes === 0;
    const own = kernel.dramView ? OF_TWO_NODES : isPlain ? OF_DRAM_ALONE : [];
    this.fields = [...COMMON, ...own, 'pressureSeconds'];
    this.values = new Float64Array(this.fields.length);
  }

  get usedPages(): number {
    return this.view.usedPages + (this.kernel.dramView?.usedPages ?? 0);
  }

  get usedPageSeconds(): number {
    return this.effects.usedPageSeconds;
  }

  get dramPageSeconds(): number | undefined {
    const hasDram = this.kernel.dramView || this.view.machine.physicalBytes === 0;
    return hasDram ? this.effects.homePageSeconds : undefined;
  }

  sample(): Sample {
    this.writeSample(this.values, 0);
    return sampleOf(this.fields, this.values, 0);
  }

  writeSample(into: Float64Array, at: number): void {
    const { kernel } = this;
    const { view, dramView, controller, instruments } = kernel;
    const { pageBytes, physicalBytes } = view.machine;
    into[at] = view.seconds;
    into[at + 1] = view.utilization;
    into[at + 2] = this.usedPages * pageBytes;
    into[at + 3] = controller.registers.sur * controller.layout.sectorBytes;
    into[at + 4] = (view.fileCachePages + (dramView?.fileCachePages ?? 0)) * pageBytes;
    into[at + 5] = view.heldPages * pageBytes;
    into[at + 6] = instruments.pagesSwappedOut;
    into[at + 7] = instruments.pagesSwappedIn;
    into[at + 8] = instruments.stallSeconds;
    if (dramView) {
      into[at + 9] = instruments.majorFaults;
      into[at + 10] = view.usedPages * pageBytes;
      into[at + 11] = kernel.writablePages * pageBytes;
      into[at + 12] = instruments.pagesDemoted;
      into[at + 13] = instruments.pagesPromoted;
      into[at + 14] = instruments.writeFaults;
    } else if (physicalBytes === 0) {
      into[at + 9] = instruments.majorFaults;
      into[at + 10] = kernel.poolPages * pageBytes;
      into[at + 11] = kernel.pooledPages * pageBytes;
      into[at + 12] = instruments.poolStores;
      into[at + 13] = instruments.poolLoads;
    }
    into[at + this.fields.length - 1] = instruments.pressureSeconds;
  }

  processTotals(): ReadonlyMap<number, Growth> {
    const { view, dramView } = this.kernel;
    const { pageBytes, physicalBytes } = view.machine;
    const totals = new Map<number, Growth>();
    view.processes.forEach((process, at) => {
      const { id, residentPages } = process;
      const chargedBytes = process.chargedBytes + this.effects.unchargedBytes(id);
      const name = this.nameOf(id);
      const residentBytes =
        (residentPages + (dramView?.processes[at]!.residentPages ?? 0)) * pageBytes;
      if (name === undefined) return;
      totals.set(
        id,
        physicalBytes > 0 ? { name, residentBytes, chargedBytes } : { name, residentBytes },
      );
    });
    return totals;
  }
}
