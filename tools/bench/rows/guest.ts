import type { RunResult } from '@mxtlab/simulator';
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../../run-program.js';
import { bin, fromHere, timed } from '../stopwatch.js';
import { atMost, ratio } from '../table.js';

const RIGHT = /^0 words are wrong/m;

const GUEST_MIB = 512;

/** Linux is shown twice what is installed, less the table. */
const GOVERNED = ['physical=260MiB'];

/** The same CPU, clock, disk and boot over plain memory, with no controller to watch it and no policy. */
const UNWATCHED = ['physical=0', `dram=${GUEST_MIB}MiB`];

/** With no board, driver or host's files either, and a clock that does not count instructions. */
async function timeBareQemu(program: Uint8Array): Promise<number> {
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
  function timeCommand(text: string, keys: readonly string[], output = RIGHT): number {
    const settings = [...keys, 'guest.accelerator=emulation'].map((key) => `--set=machine.${key}`);
    const words = [
      'run',
      '--json',
      '--engine',
      'linux',
      '--workload',
      `command:${text}`,
      ...settings,
    ];
    const { seconds, result } = timed(() => run(process.execPath, [bin, ...words], scratch));
    assert.match((JSON.parse(result) as RunResult).command?.output ?? '', output);
    return seconds;
  }
  run('gcc', ['-O2', '-static', fromHere('rows/rewrite.c'), '-o', 'rewrite'], scratch);
  run(process.execPath, [bin, 'guest'], scratch);
  const start = timeCommand('echo ready', GOVERNED, /ready/);
  const work = 'A 512 MiB guest under `paper` rewrites 300 MiB three times';
  const governed = { work, value: timeCommand('./rewrite', GOVERNED), unit: 's' };
  const unwatched = timeCommand('./rewrite', UNWATCHED);
  const bare = await timeBareQemu(readFileSync(join(scratch, 'rewrite')));
  return [
    ratio({
      ...governed,
      baseline: unwatched,
      against: 'the same guest unwatched',
      target: atMost(3),
    }),
    ratio({ ...governed, baseline: bare, against: 'bare QEMU', target: undefined }),
    {
      ...{ work: 'That guest boots and runs `echo`', measured: `${start.toFixed(1)} s` },
      ...{ baseline: '', result: start, resultUnit: ' s', target: atMost(10) },
    },
  ];
}
