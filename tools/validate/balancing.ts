/** NUMA balancing's tiering mode. All its other settings are Linux's defaults. */
export interface Balancing {
  /** `scan_period_max_ms`, in seconds. */
  readonly slowestSeconds: number;
}

/** Stock Linux scans at about 1, 3, 7, 15 and 31 s, so a run of this length ends well between two. */
const RUN_SECONDS = 24;

/** One of guest/replay.c's rounds of work, on a clock that counts instructions. */
export const ROUND_SECONDS = 500e-9;

/** The rounds of work after each of so many references. */
export const roundsFor = (references: number): number =>
  Math.round(RUN_SECONDS / references / ROUND_SECONDS);
