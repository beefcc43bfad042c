import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toMarkdown, toText } from '@mxtlab/report';
import { openWorkload } from '@mxtlab/workloads/files';
import * as E from 'fp-ts/lib/Either.js';
import { rewriteBlocks } from '../blocks.js';
import { buildGuest } from '../guest.js';
import { type GuestRun, record, runOnLinux } from './measure.js';
import { type Program, programs } from './programs.js';
import { compare, type Comparison, scoreOf } from './score.js';
import { faultTable, takeOffTable, verdictOn } from './tables.js';

const PAGE = join('docs', 'real-programs.md');
const CHECKED_IN = join('tools', 'validate', 'programs', 'recorded');
const SCRATCH = join('node_modules', '.cache', 'mxtlab-programs');

/** What a real kernel did with one program. */
interface Measured {
  readonly release: string;
  readonly runs: readonly GuestRun[];
}

async function measureInto(folder: string, program: Program, release: string): Promise<void> {
  console.error(`Recording ${program.name}`);
  record(program, join(folder, `${program.stem}.rec`));
  const measured: Measured = { release, runs: await runOnLinux(program) };
  writeFileSync(join(folder, `${program.stem}.json`), JSON.stringify(measured));
}

/** From a program's recording and Linux's counts, as they are in `folder`. */
export async function comparisonOf({ stem }: Program, folder = CHECKED_IN): Promise<Comparison> {
  const { runs } = JSON.parse(readFileSync(join(folder, `${stem}.json`), 'utf8')) as Measured;
  const opened = await openWorkload(`recording:${stem}.rec`, folder)();
  if (E.isLeft(opened)) throw new Error(`${opened.left.file}: ${opened.left.message}`);
  return compare(stem, opened.right, runs);
}

async function publish(): Promise<void> {
  const all = await Promise.all(programs.map((program) => comparisonOf(program)));
  const block = [toMarkdown(faultTable(all)), toMarkdown(takeOffTable(all)), verdictOn(all)].join(
    '\n',
  );
  rewriteBlocks(PAGE, { programs: block }, join(CHECKED_IN, '*.json'));
}

/** Goes from a recording to a prediction, and holds that against Linux. Says if the targets are met. */
export async function validatePrograms(
  chosen: readonly Program[],
  flags: { readonly recorded?: boolean; readonly write?: boolean },
): Promise<boolean> {
  if (chosen.length === 0) return true;
  const folder = flags.recorded || flags.write ? CHECKED_IN : SCRATCH;
  if (!flags.recorded) {
    const release = await buildGuest();
    for (const program of chosen) await measureInto(folder, program, release);
  }
  const comparisons = await Promise.all(chosen.map((program) => comparisonOf(program, folder)));
  for (const table of [faultTable(comparisons), takeOffTable(comparisons)]) {
    console.log(`${table.title}\n${toText(table)}`);
  }
  console.log(verdictOn(comparisons));
  if (flags.write) await publish();
  const { faultsMet, takeOffMet } = scoreOf(comparisons);
  return faultsMet && takeOffMet;
}
