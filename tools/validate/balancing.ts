/** NUMA balancing's tiering mode. All its other settings are Linux's defaults. */
export interface Balancing {
  /** `scan_period_max_ms`, in seconds. */
  readonly slowestSeconds: number;
}

/**
 * From one scan of guest/replay.c's heap to the next, before they slow down. Linux wakes each second,
 * and spends two of three wakings on the program's idle mappings (its tracepoint sched_skip_vma_numa).
 */
export const PASS_SECONDS = 3;

/** Stock Linux scans that heap at about 2, 4, 10 and 22 s. */
const RUN_SECONDS = 24;

/** One of guest/replay.c's rounds of work, on a clock that counts instructions. */
export const ROUND_SECONDS = 500e-9;

/** The rounds of work after each of so many references. */
export const roundsFor = (references: number): number =>
  Math.round(RUN_SECONDS / references / ROUND_SECONDS);
