import type { Doubt } from './doubt.js';
import type { LinePool } from './line-pool.js';
import type { Random } from './random.js';
import type { Content, Program } from './step.js';

/** A setting of a workload. Numbers are in base units; a scenario writes them with a unit. */
export interface WorkloadParameter {
  readonly default: number | boolean | string;
  readonly help: string;
  readonly unit?: 'fraction' | 'seconds' | 'bytes' | 'bytes/s' | 'count';
  readonly min?: number;
  readonly max?: number;
  readonly choices?: readonly string[];
  /**
   * It is an assumption, and these values, with the default, run from one end of what is plausible
   * to the other. `sensitivity` tries each.
   */
  readonly range?: readonly (number | boolean | string)[];
}

type Declared = Readonly<Record<string, WorkloadParameter>>;
type Widened<T> = T extends number ? number : T extends boolean ? boolean : string;

/** What a workload sizes itself by. */
export interface WorkloadContext {
  /** Memory as the BIOS reports it, on all nodes, unless the machine sets `workloadMemory`. */
  readonly realBytes: number;
  /** Installed memory, DRAM included. Where there is DRAM, `workloadMemory` sets this too. */
  readonly physicalBytes: number;
  readonly lineBytes: number;
  /** How many times faster than the paper's 450 MHz Xeon a CPU is. */
  readonly cpuSpeed: number;
  readonly pool: LinePool;
  readonly random: Random;
}

/** Memory in use before any process starts. */
export interface BootState {
  readonly pinnedPages: number;
  readonly slabPages: number;
  readonly fileCachePages: number;
  readonly content: Content;
}

export interface WorkloadPlan {
  readonly programs: readonly Program[];
  /** Default: the paper's idle system, scaled to the machine. One with DRAM has its `reserved`. */
  readonly boot?: BootState;
  /** What a reader of the result must know, such as where the content came from. */
  readonly notes?: readonly string[];
  /** Those of the notes that could change an answer, as data. */
  readonly doubts?: readonly Doubt[];
}

export interface Workload<P extends Declared = Declared> {
  readonly name: string;
  /** One line for `mxtlab list`. */
  readonly help: string;
  readonly parameters?: P;
  /** Called once a run. It must keep nothing between calls. */
  plan(
    values: { readonly [K in keyof P]: Widened<P[K]['default']> },
    context: WorkloadContext,
  ): WorkloadPlan;
}

/** Declares a workload, and types `plan`'s values from its parameters. */
export const defineWorkload = <P extends Declared>(workload: Workload<P>): Workload<P> => workload;
