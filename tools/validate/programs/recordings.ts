import type { Workload } from '@mxtlab/workloads';
import { openWorkload } from '@mxtlab/workloads/files';
import * as E from 'fp-ts/lib/Either.js';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { withWork } from './disk.js';
import type { GuestRun } from './measure.js';
import type { Program } from './programs.js';

export const CHECKED_IN = join('tools', 'validate', 'programs', 'recorded');

/** Each program is recorded three times. Sampling is by the method that needs no privilege. */
const FLAGS = {
  exact: ['--exact'],
  sampled: ['--set', 'record.method=referenced'],
  again: ['--set', 'record.method=referenced'],
};

export type Take = keyof typeof FLAGS;
export const TAKES = Object.keys(FLAGS) as Take[];

/** What a real kernel did with one program. */
export interface Measured {
  readonly release: string;
  readonly runs: readonly GuestRun[];
}

export const countsFile = ({ stem }: Program, folder: string): string =>
  join(folder, `${stem}.json`);

export const countsOf = (program: Program, folder: string): Measured =>
  JSON.parse(readFileSync(countsFile(program, folder), 'utf8')) as Measured;

/** Records the program on this machine, which has ample memory. */
export function record(program: Program, take: Take, folder: string): void {
  const { name, stem, command } = program;
  mkdirSync(folder, { recursive: true });
  const flags = ['--out', resolve(folder, `${stem}.${take}.rec`), '--json', ...FLAGS[take]];
  const printed = withWork(program, (root) =>
    execFileSync(
      process.execPath,
      [resolve('bin', 'mxtlab.js'), 'record', ...flags, '--', ...command],
      {
        cwd: join(root, 'work'),
        env: { PATH: '/bin:/usr/bin' },
        encoding: 'utf8',
        stdio: ['ignore', 'pipe', 'ignore'],
      },
    ),
  );
  const { status } = JSON.parse(printed) as { status: unknown };
  if (status !== 0) throw new Error(`${name} ended with status ${String(status)}`);
}

/** The recording as `capacity` replays it: at its own size, and in slices. */
export async function replayOf(
  { stem }: Program,
  take: Take,
  folder: string,
  more: { readonly scale?: number } = {},
): Promise<Workload> {
  const opened = await openWorkload(`recording:${stem}.${take}.rec`, folder)();
  if (E.isLeft(opened)) throw new Error(`${opened.left.file}: ${opened.left.message}`);
  const { help, parameters = {}, plan } = opened.right;
  const defaults = Object.entries(parameters).map(([key, each]) => [key, each.default] as const);
  const values = { ...Object.fromEntries(defaults), scale: 1, slices: true, ...more };
  return { name: stem, help, plan: (_, context) => plan(values, context) };
}
