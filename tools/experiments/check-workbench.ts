// The parts of a policy author's workbench that need processes and patience: a debugger, and --watch.
import assert from 'node:assert/strict';
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test, type TestContext } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const bin = fileURLToPath(new URL('../../bin/mxtlab.js', import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), 'mxtlab-workbench-'));
const small = ['--workload=flip', '--set=machine.physical=16MiB'];
const PATIENCE_MS = 60_000;
after(() => rmSync(cwd, { recursive: true }));

/** Its decision is on line 8. */
const policy = (name: string, level = '0.92'): string => `import { defineStrategy } from 'mxtlab';

export default defineStrategy({
  slot: 'stall',
  name: '${name}',
  help: 'a test',
  create: () => (view): { spin: boolean } => {
    return { spin: view.utilization > ${level} };
  },
});
`;

/** As editors do it. */
function save(name: string, text: string): void {
  writeFileSync(join(cwd, 'draft'), text);
  renameSync(join(cwd, 'draft'), join(cwd, name));
}

class Session {
  readonly child: ChildProcessWithoutNullStreams;
  private unread = '';

  constructor(context: TestContext, words: readonly string[], env = {}) {
    this.child = spawn(process.execPath, words, { cwd, env: { ...process.env, ...env } });
    for (const stream of [this.child.stdout, this.child.stderr])
      stream.on('data', (text) => (this.unread += text));
    context.after(() => this.child.kill());
  }

  /** Waits for a match in what has been printed since the last. */
  async expect(pattern: RegExp): Promise<void> {
    for (let waited = 0; !pattern.test(this.unread); waited += 20) {
      assert.ok(waited < PATIENCE_MS, `${pattern} never came:\n${this.unread}`);
      await sleep(20);
    }
    const { index, 0: found } = pattern.exec(this.unread)!;
    this.unread = this.unread.slice(index + found.length);
  }

  answer(line: string, pattern: RegExp): Promise<void> {
    this.child.stdin.write(`${line}\n`);
    return this.expect(pattern);
  }
}

for (const command of ['run', 'compare']) {
  test(`node inspect stops in a plug-in under ${command}, and a long stop is no hang`, async (context) => {
    save('paused.ts', policy('paused'));
    const words = ['inspect', '--port=0', bin, command, '--stall=paused.ts', ...small];
    const session = new Session(context, words, { MXTLAB_HANG_SECONDS: '0.1' });
    await session.expect(/Break on start[^]*debug> /);
    await session.answer("sb('paused.ts', 8)", /debug> /);
    await session.answer('cont', /break in \S*paused\.ts:8[^]*debug> /);
    await sleep(1000);
    await session.answer('exec view.machine.physicalBytes', /16777216/);
    await session.answer("cb('paused.ts', 8)", /debug> /);
    await session.answer('cont', /completed/);
  });
}

test('--watch repeats a run when its plug-in is saved, and outlasts a mistake', async (context) => {
  save('watched.ts', policy('first'));
  const session = new Session(context, [bin, 'run', '--watch', '--stall=watched.ts', ...small]);
  await session.expect(/completed[^]*stall=first[^]*Watching watched\.ts/);
  save('watched.ts', 'export default {');
  await session.expect(/watched\.ts:1:\d+[^]*Watching/);
  save('level.ts', 'export const level = 1;');
  save('watched.ts', `import { level } from './level.js';\n${policy('second', 'level')}`);
  await session.expect(/exhausted[^]*stall=second[^]*Watching/);
  save('level.ts', 'export const level = 0.92;');
  await session.expect(/level\.ts changed[^]*completed[^]*Watching/);
  session.child.kill('SIGINT');
  assert.deepEqual(await once(session.child, 'exit'), [130, null]);
});

test('--watch repeats only the runs of a comparison that a saved scenario adds', async (context) => {
  save('scenario.yaml', 'policies: [paper]');
  const session = new Session(context, [
    bin,
    'compare',
    'scenario.yaml',
    '--watch',
    '--out=watched',
    ...small,
  ]);
  await session.expect(/Watching scenario\.yaml/);
  save('scenario.yaml', 'policies: [paper, none]');
  await session.expect(/Resuming: 1 of 2[^]*none +exhausted/);
});
