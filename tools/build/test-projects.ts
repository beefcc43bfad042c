import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import type { TestProjectInlineConfiguration } from 'vitest/config';

/** Mocks outlast a file, and these fixtures make their folder as they load. */
const NEEDS_OWN_PROCESS = /\bvi\.|\b(command|files|trace)\.fixture\b/;

function testsUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name);
    if (!entry.isDirectory()) return path.endsWith('.test.ts') ? [path] : [];
    return entry.name === 'node_modules' || entry.name.startsWith('.') ? [] : testsUnder(path);
  });
}

/** Tests that can share a process do, so that the simulator is loaded and warmed up once. */
function projectsOf(prefix: string, tests: readonly string[]): TestProjectInlineConfiguration[] {
  const isolated = tests.filter((path) => NEEDS_OWN_PROCESS.test(readFileSync(path, 'utf8')));
  const shared = tests.filter((path) => !isolated.includes(path));
  return [
    { extends: true, test: { name: `${prefix}shared`, include: shared, isolate: false } },
    { extends: true, test: { name: `${prefix}isolated`, include: isolated } },
  ];
}

/** The tests below the current folder. `npm test` leaves out the slow ones. */
export function testProjects(): TestProjectInlineConfiguration[] {
  const tests = testsUnder('.');
  const slow = tests.filter((path) => path.endsWith('.slow.test.ts'));
  const quick = tests.filter((path) => !slow.includes(path));
  return [...projectsOf('', quick), ...projectsOf('slow-', slow)];
}
