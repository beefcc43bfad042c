/** In a burst's `sizes`, a reference that reads its line. Any negative size means the same. */
export const BURST_LOAD = -1;

/**
 * References that a controller takes in one call, and serves as `load` and `overwrite` would, in
 * order. It is for memory that holds sizes and not bytes.
 */
export class Burst {
  readonly lines: Int32Array;
  /** The compressed size that each reference stores, or `BURST_LOAD`. */
  readonly sizes: Int32Array;
  /** Once it has been served, what each reference took, if that was asked for. */
  readonly latencySeconds: Float64Array;

  constructor(
    readonly capacity: number,
    /** Whether each load's entry in `sizes` must become the size that it read. */
    readonly wantsSizes = false,
  ) {
    this.lines = new Int32Array(capacity);
    this.sizes = new Int32Array(capacity);
    this.latencySeconds = new Float64Array(capacity);
  }
}

/** A controller's way to take many references at once. Nothing can interrupt a burst. */
export interface BurstPort {
  /** Every reference takes from the one to the other. */
  readonly fastestSeconds: number;
  readonly slowestSeconds: number;
  /** How many references can follow that are sure to find sectors, and to raise no signal. */
  room(): number;
  /** Serves the first `count`, which must be within the room. Gives how many missed the L3. */
  serve(burst: Burst, count: number, wantsTimes: boolean): number;
}
