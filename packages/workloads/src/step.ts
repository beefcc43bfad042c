export const PAGE_BYTES = 4096;

/** Ids from the run's `LinePool`. Line `n` of a region gets `content[n % content.length]`. */
export type Content = Int32Array;

/** In an `access` step, the content that stands for a load. */
export const LOAD = -1;

/** Memory that is not the process's own. Steps that give the same name share it. */
export type Region =
  | { readonly kind: 'shared'; readonly name: string }
  | {
      readonly kind: 'file';
      readonly name: string;
      readonly pages: number;
      readonly content: Content;
      /** Pages requested from the disk at once. Default 16, or 32 if it is `mapped`. */
      readonly readAheadPages?: number;
      /** It is reached through `mmap` and faults, and not through `read`. Default: false. */
      readonly mapped?: boolean;
    };

interface Sweep {
  readonly page: number;
  readonly pages: number;
  /**
   * The pace in core, memory latency included. What a tier behind DRAM adds to that latency comes
   * on top. Default: as fast as the machine goes.
   */
  readonly bytesPerSecond?: number;
  readonly region?: Region;
}

/**
 * One thing a process does. Pages are numbered from 0 and should be dense, since a page table
 * is as long as its highest page. Memory is allocated when it is first touched.
 */
export type Step =
  | (Sweep & { readonly kind: 'write'; readonly content: Content })
  | (Sweep & {
      readonly kind: 'read';
      /** With true the pages then stay in memory, as after `mlock`. False undoes that, as `munlock` does. */
      readonly lock?: boolean;
    })
  | {
      /** Single references. The arrays may be reused for the next step. */
      readonly kind: 'access';
      readonly count: number;
      readonly lines: Int32Array;
      /** The id that each reference stores, or `LOAD`. */
      readonly contents: Int32Array;
      /** CPU time that goes with each reference. Memory latency comes on top. */
      readonly computeSeconds: number | Float32Array;
      readonly region?: Region;
      /**
       * It stands for so many steps like it, which are left out. Its time and its faults count that
       * many times in the result's `summary.extrapolated`. Default: 1.
       */
      readonly weight?: number;
    }
  | {
      readonly kind: 'free';
      readonly page: number;
      readonly pages: number;
      /** As by `MADV_FREE`: a page stays until reclaim drops it, or until a store takes it back. */
      readonly lazily?: boolean;
    }
  | { readonly kind: 'compute' | 'sleep'; readonly seconds: number }
  /** Starts a child, and waits for its exit. */
  | { readonly kind: 'run'; readonly program: Program }
  /** Notes this moment in the result. */
  | { readonly kind: 'mark'; readonly label: string };

export interface Program {
  /** Processes of one name are reported together. */
  readonly name: string;
  readonly steps: Iterable<Step>;
  /** The run does not wait for this process. */
  readonly background?: boolean;
  /** What a page already holds when first touched, for a trace that starts mid-run. Default: zeros. */
  readonly preloaded?: Content;
}
