// Installs mxtlab outside the checkout in every way that a user can, and uses it there.
// With --pnpm, that includes the manual's commands for pnpm, which must be on the PATH.
// Needs `npm run build` first. Nothing is published, except to a registry on loopback.
import { createJiti } from 'jiti';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { run } from '../run-program.js';
import { checkCommand } from './check-command.js';
import {
  checkEntryPoints,
  checkExample,
  checkLibrary,
  checkLicence,
  checkSize,
  lintTarball,
} from './check-package.js';
import { startRegistry } from './registry.js';
import { root, workspaces } from './workspaces.js';

const { gitInstalls } = await createJiti(import.meta.url).import('./git-installs.ts');

const scratch = mkdtempSync(join(tmpdir(), 'mxtlab-release-'));
// Audits and notices say nothing about an install, and cost a request each.
Object.assign(process.env, { npm_config_audit: 'false', npm_config_fund: 'false' });
const canBoot =
  process.platform === 'linux' &&
  /^VERSION_CODENAME=bookworm$/m.test(readFileSync('/etc/os-release', 'utf8'));
const binIn = (folder) => join(folder, 'node_modules/.bin/mxtlab');

function pack(folder) {
  const flags = ['--json', '--ignore-scripts', '--pack-destination', scratch];
  // A list until npm 11, and a mapping by name from npm 12.
  const [packed] = Object.values(JSON.parse(run('npm', ['pack', ...flags], folder)));
  console.log(checkSize(packed));
  return join(scratch, packed.filename);
}

function runInEmptyFolder(what, [program, ...args]) {
  console.log(`Installing ${what}`);
  const folder = mkdtempSync(join(scratch, 'user-'));
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  run(program, args, folder);
  return folder;
}

const installInEmptyFolder = (what, args) => runInEmptyFolder(what, ['npm', 'install', ...args]);

/** A repository of the files as they are now, committed or not. */
function snapshotUrl() {
  const repository = join(scratch, 'snapshot.git');
  mkdirSync(repository);
  run('git', ['init', '--bare'], repository);
  const git = (...args) =>
    run('git', ['--git-dir', repository, '--work-tree', root, ...args], root);
  git('add', '--all');
  const author = ['-c', 'user.name=check', '-c', 'user.email=check@localhost'];
  git(...author, 'commit', '--no-gpg-sign', '--message', 'Snapshot');
  return `git+${pathToFileURL(repository)}`;
}

async function checkFromRegistry(tarballs) {
  const registry = await startRegistry(scratch);
  try {
    for (const tarball of tarballs) run('npm', ['publish', tarball, ...registry.flags], scratch);
    for (const workspace of workspaces) {
      const { name, bin } = workspace;
      const folder = installInEmptyFolder(`${name} alone`, [name, ...registry.flags]);
      checkLicence(name, folder);
      if (name !== '@mxtlab/guest' || canBoot) checkExample(name, folder);
      checkEntryPoints(workspace, folder);
      if (bin) checkCommand(binIn(folder), folder);
    }
  } finally {
    registry.stop();
  }
}

function checkWholePackage(folder) {
  checkLicence('mxtlab', folder);
  checkCommand(binIn(folder), folder);
  checkLibrary(folder);
}

function checkFromGit(command) {
  const what = `from git: ${command.join(' ')}`;
  if (!command.includes('--global')) return checkWholePackage(runInEmptyFolder(what, command));
  const prefix = join(scratch, 'global');
  const elsewhere = runInEmptyFolder(what, [...command, '--prefix', prefix]);
  checkCommand(join(prefix, 'bin/mxtlab'), elsewhere);
}

try {
  console.log('Packing, and running publint and arethetypeswrong');
  const tarballs = workspaces.map(({ folder }) => pack(folder));
  const rootTarball = pack(root);
  for (const tarball of tarballs) lintTarball(tarball);
  lintTarball(rootTarball, 'esm-only');

  await checkFromRegistry(tarballs);
  // Only other people's packages are fetched from here on, and the same ones again and again.
  process.env.npm_config_prefer_offline = 'true';
  const together = installInEmptyFolder("the workspaces' tarballs", tarballs);
  checkCommand(binIn(together), together);
  const whole = installInEmptyFolder('the root tarball', [rootTarball]);
  checkWholePackage(whole);
  if (canBoot) run(binIn(whole), ['guest'], whole);
  for (const command of gitInstalls(snapshotUrl())) {
    if (command[0] === 'npm' || process.argv.includes('--pnpm')) checkFromGit(command);
  }
  console.log('Every install works.');
} finally {
  rmSync(scratch, { recursive: true });
}
