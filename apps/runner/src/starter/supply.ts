import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { tell, warn } from '../terminal.js';
import type { Installation } from './installation.js';

/** How a new project gets the mxtlab that wrote it, on this machine and in its CI. */
export interface Supply {
  /** The package to import from. */
  readonly library: string;
  readonly dependencies: Readonly<Record<string, string>>;
  readonly isFromGit: boolean;
  /** What the project must hold for that, by its path there. Each writes itself to the path given. */
  readonly copies: Readonly<Record<string, (to: string) => void>>;
}

const TARBALL = /^file:(.+\.tgz)$/;
const LOCAL = /^(file:|link:|workspace:|git\+file:|\.{0,2}\/)/;
const GIT = /^(git[+:@]|github:|gitlab:|bitbucket:|[\w.-]+\/[\w.-]+(#|$))/;

/** A clone that was set up by `npm start` has no types, or those of an earlier build. */
function buildTypes(folder: string): void {
  const timeOf = (name: string) =>
    statSync(join(folder, 'dist', name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (!existsSync(join(folder, 'tools')) || timeOf('index.d.ts') >= timeOf('index.js')) return;
  tell("Building mxtlab's types for the project...");
  const { status } = spawnSync('npm run --silent types', {
    cwd: folder,
    shell: true,
    stdio: 'ignore',
  });
  if (status !== 0)
    warn(`"npm run types" failed in ${folder}, so the project's test may not compile`);
}

/** Without its scripts, which npm would run and which need the sources. */
function copyPackage({ folder, manifest }: Installation, to: string): void {
  buildTypes(folder);
  mkdirSync(to, { recursive: true });
  for (const name of ['bin', 'dist', 'LICENSE'])
    cpSync(join(folder, name), join(to, name), { recursive: true });
  const { scripts, workspaces, devDependencies, ...rest } = manifest as Record<string, unknown>;
  writeFileSync(join(to, 'package.json'), `${JSON.stringify(rest, null, 2)}\n`);
}

/**
 * The project names mxtlab as its host does, if another machine could follow that. Otherwise it gets
 * a copy: the package `mxtlab` is not on npm, where that name could be anyone's.
 */
export function supplyFrom(installation: Installation): Supply {
  const { name: library = 'mxtlab', version } = installation.manifest;
  const { folder = '', specifiers = {} } = installation.host ?? {};
  const dependencies: Record<string, string> = {};
  const copies: Record<string, (to: string) => void> = {};
  for (const [name, specifier] of Object.entries(specifiers)) {
    const tarball = TARBALL.exec(specifier)?.[1];
    if (tarball !== undefined && existsSync(resolve(folder, tarball))) {
      const path = `vendor/${basename(tarball)}`;
      dependencies[name] = `file:${path}`;
      copies[path] = (to) => cpSync(resolve(folder, tarball), to);
    } else if (!LOCAL.test(specifier)) dependencies[name] = specifier;
  }
  if (!(library in dependencies) && library === 'mxtlab') {
    dependencies[library] = 'file:vendor/mxtlab';
    copies['vendor/mxtlab'] = (to) => copyPackage(installation, to);
  }
  dependencies[library] ??= `^${version}`;
  return {
    library,
    dependencies,
    copies,
    isFromGit: Object.values(dependencies).some((it) => GIT.test(it)),
  };
}
