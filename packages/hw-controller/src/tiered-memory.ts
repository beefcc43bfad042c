import type { Codec } from '@mxtlab/compressor';
import type { BurstPort } from './burst.js';
import { Controller } from './controller.js';
import { DramController, type DramOptions } from './dram-controller.js';
import { type HardwareOptions, type Layout, layOut, usablePages } from './layout.js';
import type { MemoryController } from './memory-controller.js';
import type { Registers } from './registers.js';
import { SteppingPort } from './stepping-port.js';

/**
 * A compressing device and DRAM on one bus. The device has the low pages and slots, so its numbers
 * are what they would be alone. `layout`, `registers` and `utilization` are the device's.
 */
export class TieredMemory implements MemoryController {
  readonly layout: Layout;
  readonly dramLayout: Layout;
  readonly registers: Registers;
  readonly linesPerPage: number;
  readonly slotSizes: Uint16Array;
  readonly stagingSlot: number;
  readonly carriesBytes: boolean;
  readonly port?: BurstPort | undefined;
  latencySeconds = 0;
  missed = false;
  onExhausted?: (line: number) => void;
  private readonly device: Controller;
  private readonly dram: DramController;
  private readonly firstDramPage: number;
  private readonly firstDramLine: number;
  private readonly firstDramSlot: number;

  constructor(
    device: HardwareOptions,
    dram: Omit<DramOptions, 'lineBytes'>,
    readonly codec?: Codec,
  ) {
    const { l3Bytes, lineBytes } = (this.layout = layOut(device));
    const slots = (this.firstDramSlot = (l3Bytes / lineBytes + 1) | 0);
    this.slotSizes = new Uint16Array(slots + dram.dramBytes / lineBytes + 1);
    this.device = new Controller(device, codec, this.slotSizes.subarray(0, slots));
    this.dram = new DramController({ ...dram, lineBytes }, codec, this.slotSizes.subarray(slots));
    this.device.onExhausted = (line) => this.onExhausted?.(line);
    this.dramLayout = this.dram.layout;
    this.registers = this.device.registers;
    this.linesPerPage = this.device.linesPerPage;
    this.stagingSlot = this.device.stagingSlot;
    this.carriesBytes = this.device.carriesBytes;
    this.firstDramPage = usablePages(this.layout);
    this.firstDramLine = (this.firstDramPage * this.linesPerPage) | 0;
    const { port } = this.device;
    this.port = port && new SteppingPort(this, port, dram.accessSeconds);
  }

  get utilization(): number {
    return this.device.utilization;
  }

  bytesAt(slot: number): Uint8Array {
    const { firstDramSlot } = this;
    return slot < firstDramSlot
      ? this.device.bytesAt(slot)
      : this.dram.bytesAt(slot - firstDramSlot);
  }

  load(line: number): number {
    return line < this.firstDramLine ? this.onDevice(this.device.load(line)) : this.inDram(line);
  }

  overwrite(line: number): number {
    if (line >= this.firstDramLine) return this.inDram(line);
    return this.onDevice(this.device.overwrite(line));
  }

  install(line: number): boolean {
    if (line < this.firstDramLine) return this.device.install(line);
    const slot = line - this.firstDramLine + this.firstDramSlot;
    if (this.carriesBytes) this.bytesAt(slot).set(this.bytesAt(this.stagingSlot));
    else this.slotSizes[slot] = this.slotSizes[this.stagingSlot]!;
    return true;
  }

  clearPage(page: number): boolean {
    const memory = page < this.firstDramPage ? this.device : this.dram;
    const cleared = memory.clearPage(memory === this.dram ? page - this.firstDramPage : page);
    this.latencySeconds = memory.latencySeconds;
    return cleared;
  }

  storedBytesOfPage(page: number): number {
    return (page < this.firstDramPage ? this.device : this.dram).storedBytesOfPage(page);
  }

  audit(): void {
    this.device.audit();
  }

  private onDevice(slot: number): number {
    this.latencySeconds = this.device.latencySeconds;
    this.missed = this.device.missed;
    return slot;
  }

  private inDram(line: number): number {
    const slot = this.dram.load(line - this.firstDramLine);
    this.latencySeconds = this.dram.latencySeconds;
    this.missed = false;
    return slot + this.firstDramSlot;
  }
}
