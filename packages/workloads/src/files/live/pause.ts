const never = new Int32Array(new SharedArrayBuffer(4));

/** Blocks this thread. Unlike a timer, it can wait for less than a millisecond. */
export const pause = (milliseconds: number): void => void Atomics.wait(never, 0, 0, milliseconds);
