/** The pages of a process, a shared segment or a file, to name in `Kernel.reference`. */
export interface Space {
  readonly id: number;
}

/** A process, as the code that it runs sees it. */
export interface Process {
  readonly space: Space;
  readonly background: boolean;
  readonly state: 'ready' | 'awaiting-disk' | 'awaiting-child' | 'exited';
  readonly asleepUntil: number;
  /** Spends CPU time on the process's own work. */
  work(seconds: number): void;
  /** The body must return after this. */
  sleep(seconds: number): void;
  account(): ProcessAccount;
}

/** How a process has fared so far. A pause or a sleep that has not ended counts. */
export interface ProcessAccount {
  readonly livedSeconds: number;
  /** Its own work, its sleep and its waits for children. */
  readonly ownSeconds: number;
  readonly longestPauseSeconds: number;
  /** The smallest share of any one second in which it was not kept waiting. */
  readonly leastProgress?: number;
  /** Those that Linux counts in `pgmajfault`, which leaves out a `read` that waits for the disk. */
  readonly majorFaults?: number;
}

/** Runs a process until the clock expires, a reference blocks, or it sleeps, waits or exits. */
export type ProcessBody = (process: Process) => void;
