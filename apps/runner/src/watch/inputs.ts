import { statSync } from 'node:fs';
import { resolve } from 'node:path';

/** Set for the process that `--watch` starts for each round. */
export const WATCHED = 'MXTLAB_WATCHED';

export const isWatched = (): boolean => WATCHED in process.env && process.send !== undefined;

/** Changes whenever the file is saved, replaced, made or removed. */
export function stampOf(path: string): string {
  try {
    const { ino, size, mtimeNs } = statSync(path, { bigint: true });
    return `${ino} ${size} ${mtimeNs}`;
  } catch {
    return 'missing';
  }
}

export type Stamps = readonly (readonly [path: string, stamp: string])[];

/** Tells `--watch` of files that are about to be read, so that no save can fall between the two. */
export function reportInputs(paths: readonly string[]): void {
  if (!isWatched() || paths.length === 0) return;
  if (!process.getBuiltinModule('node:worker_threads').isMainThread) return;
  process.send!(paths.map((path) => [resolve(path), stampOf(path)] as const) satisfies Stamps);
}
