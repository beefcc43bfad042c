import type { Measurements } from './measurements.js';

export const RESULT_FORMAT_VERSION = 1;

/** What carries a run out: the simulator, or a real kernel in QEMU. */
export type Engine = 'model' | 'linux';

/** One run, as `mxtlab run --json` prints it. */
export interface RunResult extends Measurements {
  readonly formatVersion: typeof RESULT_FORMAT_VERSION;
  /** Older results lack it, and are the model's. */
  readonly engine?: Engine;
  /** This and the next two are labels, each unique to its settings within an experiment. */
  readonly workload: string;
  readonly policy: string;
  readonly machine: string;
  readonly seed: number;
  /** The name of the strategy in each slot. `placement` needs two nodes, and an idle `daemon` is left out. */
  readonly strategies: Readonly<
    Record<'watermark' | 'zeroing' | 'stall' | 'reclaim' | 'wake', string> & {
      placement?: string;
      daemon?: string;
    }
  >;
  /** A strategy sees more than real hardware shows. */
  readonly idealised: boolean;
  /** A scenario for this run alone, with every value written out. */
  readonly scenario: Readonly<Record<string, unknown>>;
}
