import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
}

/** The package that is running: `mxtlab`, or `@mxtlab/runner`. */
export interface Installation {
  readonly folder: string;
  readonly manifest: Manifest;
  /** The project that installed it, and how that names each of mxtlab's packages. */
  readonly host?: {
    readonly folder: string;
    readonly specifiers: Readonly<Record<string, string>>;
  };
}

function manifestIn(folder: string): Manifest {
  const path = join(folder, 'package.json');
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8').replace(/^\ufeff/, '')) : {};
}

function hostOf(installed: string): Installation['host'] {
  const [folder, within] = installed.split(`${sep}node_modules${sep}`) as [string, string?];
  if (within === undefined) return undefined;
  const { dependencies, devDependencies } = manifestIn(folder);
  const ours = Object.entries({ ...dependencies, ...devDependencies }).filter(([name]) =>
    /^(mxtlab$|@mxtlab\/)/.test(name),
  );
  return { folder, specifiers: Object.fromEntries(ours) };
}

export function findInstallation(): Installation {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json'))) folder = dirname(folder);
  return { folder, manifest: manifestIn(folder), host: hostOf(folder) };
}
