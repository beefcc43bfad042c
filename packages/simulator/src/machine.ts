import type { Latencies } from '@mxtlab/hw-controller';
import type { KernelCosts, SwapOptions } from '@mxtlab/vmm';

/** What only the `linux` engine has. */
export interface GuestOptions {
  readonly mglru: boolean;
  readonly hugePages: boolean;
  /** `debian`, or the path of a kernel's image or Debian package. */
  readonly kernel: string;
  readonly accelerator: 'auto' | 'emulation' | 'kvm';
}

export const defaultGuest: GuestOptions = {
  mglru: false,
  hugePages: false,
  kernel: 'debian',
  accelerator: 'auto',
};

/** A machine with every value settled, in base units. */
export interface Machine {
  /** Uncompressed memory. Default: 0. */
  readonly dramBytes?: number;
  /** The DRAM that the kernel keeps. Default: 0. */
  readonly reservedBytes?: number;
  /** Installed behind the controller, or 0 if there is none. */
  readonly physicalBytes: number;
  /** What a workload's shares are shares of. Default: 0, for the machine's own memory. */
  readonly workloadBytes?: number;
  readonly staticRatio: number;
  readonly l3Bytes: number;
  readonly lineBytes: number;
  readonly sectorBytes: number;
  readonly sectorSharing: boolean;
  readonly compression: boolean;
  readonly pageClear: 'direct' | 'through-cache';
  readonly cpus: number;
  /** How many times faster than the paper's 450 MHz Xeon the generators and traces run. */
  readonly cpuSpeed: number;
  readonly latency: Latencies & { readonly dramSeconds?: number };
  /** `codec` names the pool's. */
  readonly swap: SwapOptions & { readonly codec?: string };
  readonly kernel: KernelCosts;
  readonly guest?: GuestOptions;
}

export const hasDram = ({ dramBytes = 0 }: Machine): boolean => dramBytes > 0;

export const hasController = ({ physicalBytes }: Machine): boolean => physicalBytes > 0;

/** DRAM in front of a controller: two nodes. */
export const hasTier = (machine: Machine): boolean => hasController(machine) && hasDram(machine);

export const hasPool = ({ swap: { pool = 'none' } }: Machine): boolean => pool !== 'none';
