import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readImage } from '@mxtlab/workloads/files';
import * as E from 'fp-ts/lib/Either.js';
import { boot, CODECS } from './guest.js';

/** Each builds a heap and then stops itself, which hands it to gdb. */
const programs = {
  perl: [
    'perl',
    '-e',
    '$h{"key $_"} = [$_, sqrt, "x" x ($_ % 90)] for 1 .. 100000; kill STOP => $$',
  ],
  python: [
    '/usr/bin/python3',
    '-c',
    'import json, os, random, signal\n' +
      'rows = [{"id": n, "at": random.random(), "name": f"row {n}"} for n in range(80000)]\n' +
      'text, noise = json.dumps(rows), os.urandom(1 << 21)\n' +
      'os.kill(os.getpid(), signal.SIGSTOP)',
  ],
};

/** The memory that zram takes for the pages of one core. */
export interface CoreFigures {
  readonly program: string;
  readonly codec: string;
  readonly bytes: number;
  readonly linuxBytes: number;
  readonly modelBytes: number;
}

async function pagesOf(core: string): Promise<Buffer> {
  const read = await readImage(core, async ({ pieces }) => {
    const copies: Buffer[] = [];
    for await (const { bytes } of pieces) copies.push(Buffer.from(bytes));
    return Buffer.concat(copies);
  })();
  if (E.isLeft(read)) throw new Error(read.left.message);
  return read.right;
}

/** Writes fresh cores of real programs to the guest's zram, and gives them to `mxtlab analyze`. */
export async function measureCores(): Promise<CoreFigures[]> {
  const folder = mkdtempSync(join(tmpdir(), 'mxtlab-cores-'));
  const figures: CoreFigures[] = [];
  try {
    for (const [program, command] of Object.entries(programs)) {
      const core = join(folder, program);
      const gdb = ['-batch', '-ex', 'run', '-ex', `gcore ${program}`, '--args', ...command];
      execFileSync('gdb', gdb, { cwd: folder, stdio: 'pipe' });
      const pages = await pagesOf(core);
      const analyze = ['bin/mxtlab.js', 'analyze', core, '--machine', 'zram', '--json'];
      const analysis = JSON.parse(
        execFileSync(process.execPath, [...analyze, '--codec', CODECS.join()], {
          encoding: 'utf8',
        }),
      );
      const printed = await boot('zram', 'store', pages);
      for (const [at, codec] of CODECS.entries()) {
        figures.push({
          program,
          codec,
          bytes: pages.length,
          // The third figure of mm_stat is mem_used_total.
          linuxBytes: Number(printed.file(`after ${codec}`).trim().split(/\s+/)[2]),
          modelBytes: analysis.codecs[at].poolBytes,
        });
      }
    }
    return figures;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
