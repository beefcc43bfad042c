/** What a whole run did to one L3, which was full of others' dirty lines when it began. */
export interface L3Counts {
  readonly l3Bytes: number;
  readonly lineBytes: number;
  readonly misses: number;
  /** Those of the misses that were a line's first use. Fresh memory is zeros. */
  readonly firstMisses: number;
  /** Dirty lines that the misses pushed out. */
  readonly writeBacks: number;
}

/** A program's traffic past the L2 of the paper's Xeon, from its first instruction to its last. */
export interface WholeRun {
  /** If present, the counts are of one in so many of its windows of 2^29 instructions. */
  readonly oneWindowIn?: number;
  readonly instructions: number;
  /** The L2's misses and write-backs. */
  readonly references: number;
  readonly l3s: readonly L3Counts[];
}
