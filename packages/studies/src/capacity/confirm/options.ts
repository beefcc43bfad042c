import type { ConfirmedRun } from '@mxtlab/report';
import type { Outcome, PlannedRun } from '@mxtlab/simulator';

/** What each counter of `/proc/vmstat` has gained since the command started. */
export type Vmstat = Readonly<Record<string, number>>;

/** One run of the command, on a Linux that has the swap and the pool of `run`'s machine. */
export interface LinuxTrial {
  readonly run: PlannedRun;
  /** What the command can take before the kernel is down to its high watermark. */
  readonly spareBytes: number;
  /** Asked as the run goes on. With true it is ended, as `time-limit`. */
  isHopeless(vmstat: Vmstat): boolean;
}

export interface LinuxAccount {
  readonly outcome: Outcome;
  /** What went wrong, if the outcome is `failed`, as it is when the command's status is not 0. */
  readonly failure?: { readonly source: 'command' | 'guest'; readonly message: string };
  readonly vmstat: Vmstat;
  /** Beyond what was in use at the start. So are the next two. */
  readonly peakBytes: number;
  readonly peakPoolBytes: number;
  readonly peakPooledBytes: number;
}

export interface ConfirmOptions {
  readonly command: string;
  /** Runs it once, natively and with ample memory, and gives its CPU time in seconds. */
  onHost(): Promise<number>;
  /** `runConfined` of `@mxtlab/guest` does this. */
  onLinux(trial: LinuxTrial): Promise<LinuxAccount>;
  /** Confirms only the most promising machine. Default: each that Linux can run. */
  readonly isSelective?: boolean;
  /** There is no workload to predict from, and the scenario's is left unused. */
  readonly isAlone?: boolean;
  /** Hears of each machine as its search starts, and then of each of its runs. */
  readonly onProgress?: (machine: string, run?: ConfirmedRun) => void;
}
