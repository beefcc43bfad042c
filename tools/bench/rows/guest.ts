import type { RunResult } from '@mxtlab/simulator';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../run-program.js';
import { bin, fromHere, timed } from '../stopwatch.js';
import { atMost, ratio } from '../table.js';

const RIGHT = /^0 words are wrong/m;

/** Linux is shown twice what is installed, less the table. */
const SETTINGS = ['machine.physical=264MiB', 'machine.guest.accelerator=emulation'];
const GUEST_MIB = 512;

/** The baseline has no board, controller, driver or clock of instructions: it is QEMU as it comes. */
async function timeUnwatched(program: Uint8Array): Promise<number> {
  run('npx', ['nx', 'build', '@mxtlab/guest'], fromHere('../..'));
  const { runScript } = await import('@mxtlab/guest');
  const startMs = performance.now();
  const printed = await runScript({
    ...{ script: 'rewrite; stty echo', memoryMiB: GUEST_MIB, programs: { rewrite: program } },
    kernelWords: ['transparent_hugepage=never'],
  });
  assert.match(printed._tag === 'Right' ? printed.right : printed.left, RIGHT);
  return (performance.now() - startMs) / 1000;
}

export async function guest(scratch: string) {
  const mxtlab = (...words: string[]): string =>
    run(
      process.execPath,
      [bin, ...words, ...SETTINGS.flatMap((it) => ['--set', it]), '--json'],
      scratch,
    );
  const timeCommand = (text: string) => {
    const { seconds, result } = timed(() =>
      mxtlab('run', '--engine', 'linux', '--workload', `command:${text}`),
    );
    const { command } = JSON.parse(result) as RunResult;
    assert.equal(command?.status, 0, `${text} failed in the guest`);
    return { seconds, output: command.output };
  };
  run('gcc', ['-O2', '-static', fromHere('rows/rewrite.c'), '-o', 'rewrite'], scratch);
  mxtlab('guest');
  const start = timeCommand('true');
  const governed = timeCommand('./rewrite');
  assert.match(governed.output, RIGHT);
  const baseline = await timeUnwatched(readFileSync(join(scratch, 'rewrite')));
  return [
    ratio({
      ...{
        work: 'A 512 MiB guest under `paper` rewrites 300 MiB three times',
        value: governed.seconds,
      },
      ...{ baseline, against: 'unwatched', unit: 's', target: atMost(3) },
    }),
    {
      ...{
        work: 'The same guest boots and runs `true`',
        measured: `${start.seconds.toFixed(1)} s`,
      },
      ...{ baseline: '', result: start.seconds, resultUnit: ' s', target: atMost(10) },
    },
  ];
}
