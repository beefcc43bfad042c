import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { pathOf } from '../files.fixture.js';

export const has = (tool: string): boolean =>
  process.platform === 'linux' && !spawnSync(tool, ['--version']).error;

/** The path of a program in fixtures/misread, or nothing if this machine cannot build it so. */
export function compiled(name: string, ...flags: string[]): string | undefined {
  const source = fileURLToPath(new URL(`../fixtures/misread/${name}.c`, import.meta.url));
  const path = pathOf(name + flags.join('').replace(/\W/g, ''));
  const { status } = spawnSync('gcc', ['-O1', ...flags, source, '-o', path]);
  return process.platform === 'linux' && status === 0 ? path : undefined;
}
