// Installs mxtlab outside the checkout in every way that a user can, and uses it there.
// With --pnpm, that includes the manual's commands for pnpm, which must be on the PATH.
// Needs `npm run build` first. Nothing is published, except to a registry on loopback.
import { createJiti } from 'jiti';
import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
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

const jiti = createJiti(import.meta.url);
const { checkNewProject, checkProject } = await jiti.import('./check-project.ts');
const { checkTypes } = await jiti.import('./check-types.ts');
const { gitInstalls } = await jiti.import('./git-installs.ts');
const isSecondPass = process.argv.includes('--pnpm');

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

/** The smallest package is packed with no build in place, and must come out whole. */
function checkUnbuiltPack() {
  const { folder } = workspaces.find(({ name }) => name === '@mxtlab/hw-controller');
  rmSync(join(folder, 'dist'), { recursive: true });
  const [{ files }] = Object.values(
    JSON.parse(run('npm', ['pack', '--json', '--dry-run'], folder)),
  );
  assert.ok(
    files.some(({ path }) => path === 'dist/index.js'),
    'an unbuilt package was packed without its code',
  );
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
  if (isSecondPass) checkNewProject(join(prefix, 'bin/mxtlab'), scratch);
}

try {
  console.log('Packing, and running publint and arethetypeswrong');
  const tarballs = workspaces.map(({ folder }) => pack(folder));
  const rootTarball = pack(root);
  for (const tarball of tarballs) lintTarball(tarball);
  lintTarball(rootTarball, 'esm-only');

  await checkFromRegistry(tarballs);
  checkUnbuiltPack();
  // Only other people's packages are fetched from here on, and the same ones again and again.
  process.env.npm_config_prefer_offline = 'true';
  const together = installInEmptyFolder("the workspaces' tarballs", tarballs);
  checkCommand(binIn(together), together);
  const entries = workspaces.flatMap(({ name, exports }) =>
    Object.keys(exports)
      .filter((key) => !key.endsWith('.json'))
      .map((key) => posix.join(name, key)),
  );
  checkTypes(together, '@mxtlab/runner', entries);
  const whole = installInEmptyFolder('the root tarball', [rootTarball]);
  checkWholePackage(whole);
  checkTypes(whole, 'mxtlab', [], ['mts']);
  console.log('Making a project with "mxtlab init"');
  if (isSecondPass) checkNewProject(binIn(together), scratch);
  else checkProject(binIn(whole), scratch);
  if (canBoot) run(binIn(whole), ['guest'], whole);
  for (const command of gitInstalls(snapshotUrl())) {
    if (command[0] === 'npm' || isSecondPass) checkFromGit(command);
  }
  console.log('Every install works.');
} finally {
  rmSync(scratch, { recursive: true });
}
