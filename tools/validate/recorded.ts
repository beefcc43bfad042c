import type { CoreFigures } from './cores.js';
import counts from './linux-counts.json' with { type: 'json' };
import type { Boot } from './measure.js';

/** What a real kernel did. */
export interface Measured {
  /** As `uname -r` gives it. */
  readonly release: string;
  /** By the name of a case that was booted on another. Debian keeps only its latest. */
  readonly otherReleases?: Readonly<Record<string, string>>;
  /** By the name of the case. */
  readonly boots: Readonly<Record<string, readonly Boot[]>>;
  readonly cores: readonly CoreFigures[];
}

export const RECORDED_PATH = 'tools/validate/linux-counts.json';

export const recorded: Measured = counts;

/** Adds some cases' boots to the others', or replaces them, and keeps each case's release. */
export function withBoots(known: Measured, { release, otherReleases, boots }: Measured): Measured {
  const added = Object.keys(boots).map((name) => [name, otherReleases?.[name] ?? release] as const);
  const releases = Object.entries({ ...known.otherReleases, ...Object.fromEntries(added) });
  return {
    ...known,
    otherReleases: Object.fromEntries(releases.filter(([, each]) => each !== known.release)),
    boots: { ...known.boots, ...boots },
  };
}

/** Such as "6.12.1, and 6.12.2 for 3 of the cases". */
export function releasesOf({ release, otherReleases = {} }: Measured): string {
  const others = Object.values(otherReleases);
  const counted = [...new Set(others)].map(
    (other) => `${other} for ${others.filter((each) => each === other).length} of the cases`,
  );
  return [release, ...counted].join(', and ');
}
