/** A way to learn which pages were touched, where `smaps` tells only how many. */
export interface PageLocator {
  /** Starts a window over these processes, and over the pages asked about since the last. */
  begin(pids: readonly number[]): void;
  /** Ends it. Reading a page touches it, so this comes before any is read. */
  end(): void;
  wasTouched(pid: number, address: number, frame: number): boolean;
  close(): void;
}
