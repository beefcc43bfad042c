import type { DaemonAccount } from '@mxtlab/vmm';
import type { Doubt } from '@mxtlab/workloads';

export type Outcome =
  'completed' | 'exhausted' | 'out-of-memory' | 'livelock' | 'time-limit' | 'failed';

export interface Summary {
  readonly seconds: number;
  /** The true maximum, not the largest sample. It and the headroom are 0 with no controller. */
  readonly peakUtilization: number;
  /** Time for which the policy kept at least one process from running. */
  readonly stallSeconds: number;
  /** This and the next count the disk alone. */
  readonly pagesSwappedOut: number;
  readonly pagesSwappedIn: number;
  /** Faults that went to swap or a pool, as Linux's `pgmajfault`. Older results lack it and the next five. */
  readonly majorFaults?: number;
  readonly filePagesRead?: number;
  /** Pages into zswap or zram. */
  readonly poolStores?: number;
  /** Pages out of it and into use. Those that zswap writes back are among `pagesSwappedOut`. */
  readonly poolLoads?: number;
  /** CPU time spent compressing and decompressing for the pool. */
  readonly poolSeconds?: number;
  /** The most DRAM that the pool took. */
  readonly peakPoolBytes?: number;
  /** Moves from DRAM to the node behind it. Older results lack it and the next two. */
  readonly pagesDemoted?: number;
  readonly pagesPromoted?: number;
  /** Stores that trapped on a read-only page of that node. */
  readonly writeFaults?: number;
  /** Demotions that found no frame. This and the next four are given on a machine with two nodes. */
  readonly failedDemotions?: number;
  /** Those that the placement strategy refused. */
  readonly refusedDemotions?: number;
  readonly hintFaults?: number;
  /** Pages that lost the right to be written in place. */
  readonly revocations?: number;
  /** CPU time spent moving pages between the nodes. */
  readonly migrationSeconds?: number;
  /** The workload's size: memory at its first use, and the files that it reads. Older results lack it. */
  readonly touchedBytes?: number;
  /** Line references that the workloads asked for. */
  readonly references: number;
  /** The utilization at which sectors run out, less the peak. */
  readonly leastHeadroom: number;
  /** The longest that any process wanted to run and got nowhere. */
  readonly longestPauseSeconds: number;
  /**
   * The smallest share of any one second in which a process was not kept waiting. A throttle that
   * runs in short bursts shows here and not in the pause. Older results lack it.
   */
  readonly leastProgress?: number;
  /** Real memory in use, averaged over time. */
  readonly meanResidentBytes: number;
  /**
   * DRAM in use, averaged over time, with a pool's frames and without a tier. Where all memory is
   * behind a controller, it is the sectors in use. Older results lack it and the next two.
   */
  readonly meanDramBytes?: number;
  /** Linux's PSI "some" total for memory: the time in which any task, or kswapd, waited on memory. */
  readonly pressureSeconds?: number;
  /** Pages that were evicted and then read back. */
  readonly refaults?: number;
  /** What the daemon did. Absent if it is `idle`. */
  readonly daemon?: DaemonAccount;
  readonly peakHeldBytes: number;
  /** CPU time spent clearing pages. */
  readonly zeroingSeconds: number;
  /** CPU time spent choosing and evicting pages. */
  readonly reclaimSeconds: number;
  /** Of the workloads' references. */
  readonly l3Misses: number;
  /**
   * Whether the policy ever stalled a process, or had a page reclaimed that stock Linux would keep,
   * or refused a demotion, or trapped a reference, or had asked for any of that in a run that died.
   * With no controller: whether a reclaim strategy other than the kernel's own chose a page.
   * On any machine it is also true if a daemon's orders moved a page.
   */
  readonly policyActed: boolean;
  /** Of the whole workload, where it ran only slices that each stand for more. */
  readonly extrapolated?: { readonly seconds: number; readonly majorFaults: number };
}

export interface Sample {
  readonly seconds: number;
  readonly utilization: number;
  /** Real memory in use, on all nodes. */
  readonly realBytes: number;
  /** Sector bytes in use. */
  readonly physicalBytes: number;
  readonly fileCacheBytes: number;
  readonly heldBytes: number;
  /** This and the next two are totals since the start. */
  readonly pagesSwappedOut: number;
  readonly pagesSwappedIn: number;
  readonly stallSeconds: number;
  /** A total since the start. Older results lack it. */
  readonly pressureSeconds?: number;
  /** A total since the start. It is given on a machine with DRAM. */
  readonly majorFaults?: number;
  /** The DRAM that zswap or zram takes, which is part of `realBytes`. This and the next three need DRAM alone. */
  readonly poolBytes?: number;
  /** The size of the pages in it, uncompressed. */
  readonly pooledBytes?: number;
  readonly poolStores?: number;
  readonly poolLoads?: number;
  /** The part of `realBytes` that is behind the controller. This and the rest need two nodes. */
  readonly tierBytes?: number;
  /** The part of that which can be written in place. */
  readonly writableBytes?: number;
  /** This and the next two are totals since the start. */
  readonly pagesDemoted?: number;
  readonly pagesPromoted?: number;
  readonly writeFaults?: number;
}

export interface ProbedSample extends Sample {
  /** What each of the policy's probes was last shown. One that has no finite value is left out. */
  readonly probes?: Readonly<Record<string, number>>;
}

/** What a slot answered, as plain data. docs/reference/diagnostics.md has each slot's keys. */
export interface Answer {
  readonly seconds: number;
  readonly slot: string;
  readonly decision: Readonly<Record<string, unknown>>;
}

/** The latest time that the policy asked for one thing, and what came of it. */
export interface Action {
  readonly kind: 'hold' | 'reclaim' | 'sweep' | 'spin' | 'slow';
  readonly askedSeconds: number;
  /** When it took hold, if it did. */
  readonly tookHoldSeconds?: number;
  /** When it would have, if that was known and the run ended first. */
  readonly dueSeconds?: number;
  /** When the policy stopped asking, if it did. */
  readonly droppedSeconds?: number;
}

/** How the processes of one name changed. */
export interface Growth {
  readonly name: string;
  readonly residentBytes: number;
  /** In sectors, while they ran. Only the model with a controller knows it. */
  readonly chargedBytes?: number;
}

/** The end of a run that died. Its samples are in the timeline. */
export interface LastMoments {
  /** Where the timeline's full resolution begins. */
  readonly fromSeconds: number;
  /** Where the last climb of utilization began, or else `fromSeconds`. */
  readonly climbSeconds: number;
  /** Over that climb, of the processes that were there at the end. */
  readonly growth: readonly Growth[];
  /** At the end, on the node that the policy guards. */
  readonly freeBytes: number;
  /** When the watermark, zeroing and stall strategies were last consulted. */
  readonly consultedSeconds: number;
  readonly consultedUtilization: number;
  /** Each slot's answer as it stood at `fromSeconds`, and each change since. */
  readonly answers: readonly Answer[];
  readonly actions: readonly Action[];
}

/** All the processes of one name. */
export interface ProcessSummary {
  readonly name: string;
  readonly count: number;
  /** Their lifetimes over their own CPU time and sleep: 1 if nothing ever held them up. */
  readonly slowdown: number;
  readonly longestPauseSeconds: number;
  readonly leastProgress?: number;
  readonly references: number;
}

export interface Threshold {
  /** Such as `stall.start`. */
  readonly name: string;
  readonly utilization: number;
  /** When utilization first rose past it, if it did. */
  readonly crossedSeconds?: number;
}

/** The headroom that the machine needs above the policy's stop, in shares of installed memory. */
export interface Reserve {
  /** Where the policy stops every process. */
  readonly stopUtilization: number;
  /** From there to exhaustion. */
  readonly margin: number;
  /** The sum of the next three. */
  readonly needed: number;
  readonly l3: number;
  readonly reaction: number;
  /** Reads from the disk, and demotions. */
  readonly transfers: number;
  /** The margin less what is needed, in whole sectors: enough from 0 up. Older results lack it. */
  readonly spareSectors?: number;
}

export interface Failure {
  /** Such as `stall strategy "mine"`. */
  readonly source: string;
  readonly seconds: number;
  readonly message: string;
  /** Of a plug-in that threw: its own `file:line:column`, then the error and the calls within it. */
  readonly stack?: string;
}

/** What became of a `command:` workload. */
export interface CommandResult {
  /** As a shell gives it, or `null` if the run ended before the command did. */
  readonly status: number | null;
  /** The last 16 KiB of what it wrote to its standard output and error. */
  readonly output: string;
}

/** The real Linux that a run was made on. */
export interface GuestFacts {
  /** Its release, as `uname -r` gives it. */
  readonly kernel: string;
  readonly accelerator: 'emulation' | 'kvm';
  /** Real memory in use when the workload began. */
  readonly bootBytes: number;
  /** The longest from a poll's or an interrupt's time until the processes stood still, if they did. */
  readonly stallDelaySeconds?: number;
}

/** Everything that a run measures. In the model, none of it depends on the host or the wall clock. */
export interface Measurements {
  readonly outcome: Outcome;
  /** Present when the outcome is `failed`. */
  readonly failure?: Failure;
  readonly command?: CommandResult;
  /** Present once a guest has booted. */
  readonly guest?: GuestFacts;
  /** The figures of the summary that this engine cannot know. They stand there as 0. */
  readonly unmeasured?: readonly string[];
  readonly summary: Summary;
  readonly processes: readonly ProcessSummary[];
  /** 0 with no controller. */
  readonly exhaustionUtilization: number;
  /** Present on a machine with DRAM. */
  readonly dramBytes?: number;
  /** The slots whose strategies had nothing to guard, and were never consulted. Absent if none. */
  readonly idleSlots?: readonly string[];
  /** As the daemon's `create` gave it. Absent if the daemon is `idle`. */
  readonly daemonPeriodSeconds?: number;
  readonly thresholds: readonly Threshold[];
  /** Absent unless the stall strategy declares where it stops every process. */
  readonly reserve?: Reserve;
  /** The moments that the workload marked, such as the start of a pass. */
  readonly marks: readonly (ProbedSample & { readonly label: string })[];
  readonly notes: readonly string[];
  /** What the workload does not know of the program that it stands for. */
  readonly doubts?: readonly Doubt[];
  readonly timeline: readonly ProbedSample[];
  /** Present if the machine died, or a plug-in failed once it was running. Older results lack it. */
  readonly lastMoments?: LastMoments;
}
