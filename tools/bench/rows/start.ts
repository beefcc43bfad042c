import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { root } from '../../release/workspaces.js';
import { atMost, wait } from '../table.js';

const ROUNDS = 2;

/** The rule under a table's headings. */
const TABLE = /^-+ {2}-+/m;

async function timeStart(out: string): Promise<{ first: number; whole: number }> {
  const began = performance.now();
  const elapsed = (): number => (performance.now() - began) / 1000;
  const child = spawn('npm', ['start', '--', '--out', out], {
    cwd: root,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  let printed = '';
  let first: number | undefined;
  child.stdout.on('data', (chunk: Buffer) => {
    printed += chunk.toString();
    if (TABLE.test(printed)) first ??= elapsed();
  });
  const [status] = await once(child, 'close');
  assert.ok(status === 0 && first !== undefined, `npm start failed:\n${printed}`);
  return { first, whole: elapsed() };
}

/** `npm start` with its dependencies installed, and no saved run to take over. */
export async function start(scratch: string) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    rounds.push(await timeStart(join(scratch, `start-${round}`)));
  }
  const { first, whole } = rounds.reduce((a, b) => (a.whole <= b.whole ? a : b));
  return [
    wait('`npm start`, to its first table', first, atMost(10)),
    wait('`npm start`, to its end', whole, atMost(30)),
  ];
}
