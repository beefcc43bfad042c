import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { commandsOf, filesOf, needsGuest } from '../promises/manual.js';
import { bin, User } from './user.js';

const tutorial = fileURLToPath(new URL('../../docs/tutorial.md', import.meta.url));

it("keeps a real Linux alive under the tutorial's policy, where the paper's lets it die", () => {
  const user = new User(filesOf(tutorial));
  onTestFinished(() => user.remove());
  const words = commandsOf(tutorial).findLast(needsGuest).split(' ');
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [bin, ...words, '--set', 'machine.guest.accelerator=emulation', '--json'],
    { cwd: user.folder, encoding: 'utf8', maxBuffer: 2 ** 26 },
  );
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout).runs).toMatchObject([
    { engine: 'linux', policy: 'paper', outcome: 'exhausted' },
    { engine: 'linux', policy: 'careful', outcome: 'completed' },
  ]);
});
