import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { floors } from './floors.js';
import { readImports } from './read-imports.js';
import { upwardImports } from './upward-imports.js';

const faultsOf = (pairs, declared = {}) =>
  upwardImports(
    pairs.map((pair) => ({ from: pair.split(' ')[0], to: pair.split(' ')[1] })),
    declared,
  ).map((fault) => fault.split('\n')[0]);

it.each([
  ['files', ['p/a.ts p/b.ts', 'p/b.ts p/a.ts'], 'p', 'a.ts > b.ts > a.ts'],
  ['folders', ['p/a/1.ts p/b/1.ts', 'p/b/2.ts p/a/2.ts'], 'p', 'a > b > a'],
  ['cousins', ['p/a/x/1.ts p/b/x/1.ts', 'p/b/y/1.ts p/a/y/1.ts'], 'p', 'a > b > a'],
  ['deep folders', ['p/a/x/1.ts p/a/y/1.ts', 'p/a/y/2.ts p/a/x/2.ts'], 'p/a', 'x > y > x'],
  ['a folder and a loose file', ['p/a/1.ts p/x.ts', 'p/x.ts p/a/2.ts'], 'p', 'a > x.ts > a'],
  [
    'a folder and two loose files',
    ['p/a/1.ts p/x.ts', 'p/x.ts p/y.ts', 'p/y.ts p/a/2.ts'],
    'p',
    'a > x.ts > y.ts > a',
  ],
])('finds a circle of %s, once', (_, pairs, folder, circle) => {
  expect(faultsOf(pairs)).toEqual([`${folder} has a circle of imports, ${circle}:`]);
  expect(faultsOf(pairs.slice(1))).toEqual([]);
});

it('lets a folder stand between two loose files', () => {
  expect(faultsOf(['p/index.ts p/a/1.ts', 'p/a/1.ts p/types.ts'])).toEqual([]);
});

it("holds vmm's floors where no circle closes", () => {
  const vmm = 'packages/vmm/src';
  const planted = (from, to) => faultsOf([`${vmm}/${from}/a.ts ${vmm}/${to}/b.ts`], floors);
  expect(planted('swap', 'cpu')).toEqual([]);
  expect(planted('cpu', 'swap')).toEqual([`In ${vmm}, swap is not below cpu:`]);
  expect(planted('tier', 'models')).toEqual([`In ${vmm}, models is not below tier:`]);
  expect(planted('models', 'tier')).toEqual([`In ${vmm}, tier is not below models:`]);
  expect(planted('attic', 'cpu')[0]).toContain('attic has no floor');
  expect(faultsOf([], floors)[0]).toContain('but no imports');
});

it.each([
  "import type { B } from '../b/b.js';",
  "export type { B } from '../b/b.js';",
  "export * as b from '../b/b.js';",
  "type B = import('../b/b.js').B;",
  "await import('../b/b.js');",
  "import '../b/b.js';",
])('reads %s', (text) => {
  const root = mkdtempSync(join(tmpdir(), 'mxtlab-imports-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [path, source] of [
    ['p/a/a.ts', text],
    ['p/b/b.ts', "// import '../a/a.js';"],
  ]) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), source);
  }
  expect(readImports(root, ['p'])).toEqual([{ from: 'p/a/a.ts', to: 'p/b/b.ts' }]);
});
