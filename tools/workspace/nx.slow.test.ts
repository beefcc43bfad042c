// nx exits with 0 when it finds nothing to run, so what it would run is checked here.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { allWorkspaces, readManifest, root } from '../release/workspaces.js';
import { run } from '../run-program.js';

const nxFolder = dirname(createRequire(import.meta.url).resolve('nx/package.json'));
const nx = join(nxFolder, readManifest(nxFolder).bin.nx);
const projects = [...allWorkspaces.map(({ name }) => name), 'tools'];

// Otherwise nx starts a process for each of its plug-ins, at three times the cost.
vi.stubEnv('NX_ISOLATE_PLUGINS', 'false');

function tasksOf(words) {
  const printed = run(process.execPath, [nx, ...words.split(' '), '--graph=stdout'], root);
  return Object.values(JSON.parse(printed).tasks.tasks);
}

const affected = (targets, files) =>
  tasksOf(`affected -t ${targets} --files=${files}`)
    .map(({ id }) => id)
    .sort();

const tasks = (names, ...targets) =>
  names.flatMap((name) => targets.map((target) => `${name}:${target}`)).sort();

/** By the manifests: the package, and all that depend on it, however indirectly. */
const usersOf = (used) => [
  used,
  ...allWorkspaces
    .filter(({ dependencies }) => used in dependencies)
    .flatMap(({ name }) => usersOf(name)),
];

it('gives every project cached test, lint and typecheck targets', () => {
  const cached = tasksOf('run-many -t test lint typecheck').filter(({ cache }) => cache);
  expect(cached.map(({ id }) => id).sort()).toEqual(tasks(projects, 'test', 'lint', 'typecheck'));
});

it('tests and type-checks a changed package and its users, and no other', () => {
  const users = [...new Set(usersOf('@mxtlab/vmm')), 'tools'];
  expect(users).not.toContain('@mxtlab/compressor');
  expect(affected('test typecheck', 'packages/vmm/src/index.ts')).toEqual(
    tasks(users, 'test', 'typecheck'),
  );
});

it('counts shared settings among the inputs of the targets that read them', () => {
  expect(affected('test lint typecheck', 'vitest.config.ts,eslint.config.js')).toEqual(
    tasks(projects, 'test', 'lint'),
  );
});

it("counts the manual among the inputs of the runner's tests", () => {
  expect(affected('test', 'docs/tutorial.md')).toEqual(['@mxtlab/runner:test']);
});
