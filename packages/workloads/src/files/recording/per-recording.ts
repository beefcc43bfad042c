import type { Recording } from './read-recording.js';

/** A study plans one recording for every run, so what follows from it alone is worked out once. */
export function perRecording<R extends Recording, A extends object>(
  workOut: (recording: R) => A,
): (recording: R) => A {
  const known = new WeakMap<R, A>();
  return (recording) => {
    if (!known.has(recording)) known.set(recording, workOut(recording));
    return known.get(recording)!;
  };
}
