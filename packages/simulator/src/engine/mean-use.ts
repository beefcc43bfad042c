import { PAGE_BYTES } from '@mxtlab/hw-controller';
import type { Gauges } from '../witness/gauges.js';

/**
 * The memory in use, as a mean over time. Where the engine keeps no exact integral, as of a
 * controller's sectors, use is taken to change evenly through each step.
 */
export class MeanUse {
  private seconds = 0;
  private pages = 0;
  private sectors = 0;
  private pageSeconds = 0;
  private sectorSeconds = 0;
  /** Whether the engine integrates the pages itself. */
  private readonly isExact: boolean;

  constructor(private readonly gauges: Gauges) {
    this.isExact = gauges.usedPageSeconds !== undefined;
  }

  observe(seconds: number): void {
    const { sur } = this.gauges.controller.registers;
    const half = (seconds - this.seconds) / 2;
    if (!this.isExact || seconds === 0) {
      const { usedPages } = this.gauges;
      this.pageSeconds += (this.pages + usedPages) * half;
      this.pages = usedPages;
    }
    this.sectorSeconds += (this.sectors + sur) * half;
    this.seconds = seconds;
    this.sectors = sur;
  }

  /** On all nodes. */
  get residentPages(): number {
    return this.meanOf(this.gauges.usedPageSeconds ?? this.pageSeconds, this.pages);
  }

  /** With all memory behind a controller, it is the sectors in use. */
  get dramBytes(): number {
    const { dramPageSeconds, controller } = this.gauges;
    const { physicalBytes, sectorBytes } = controller.layout;
    return Math.round(
      dramPageSeconds === undefined && physicalBytes > 0
        ? sectorBytes * this.meanOf(this.sectorSeconds, this.sectors)
        : PAGE_BYTES * this.meanOf(dramPageSeconds ?? this.pageSeconds, this.pages),
    );
  }

  private meanOf(integral: number, latest: number): number {
    return this.seconds > 0 ? integral / this.seconds : latest;
  }
}
