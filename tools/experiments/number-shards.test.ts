import { join } from 'node:path';
import { expect, it } from 'vitest';
import { root } from '../release/workspaces.js';
import { run } from '../run-program.js';

const jiti = join(root, 'node_modules/jiti/lib/jiti-cli.mjs');
const numbered = (count) =>
  JSON.parse(run(process.execPath, [jiti, 'tools/experiments/number-shards.ts', count], root));

it('numbers as many shards as GitHub allows jobs in a matrix', () => {
  const numbers = numbered('256');
  expect([numbers.length, numbers[0], numbers.at(-1)]).toEqual([256, 1, 256]);
});

it.each(['257', '0', '2.5'])('refuses %s shards', (count) => {
  expect(() => numbered(count)).toThrow(/from 1 to 256/);
});
