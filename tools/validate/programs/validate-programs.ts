import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toText } from '@mxtlab/report';
import { rewriteBlocks } from '../blocks.js';
import { buildGuest } from '../guest.js';
import { runOnLinux } from './measure.js';
import { type Program, programs } from './programs.js';
import {
  CHECKED_IN,
  countsFile,
  countsOf,
  type Measured,
  record,
  replayOf,
  TAKES,
  type Take,
} from './recordings.js';
import { compare, scoreOf } from './score.js';
import { agree, sizeOf, type Sizes, sizeTable } from './sizes.js';
import { faultTable, labelOf, METHODS, type Row, takeOffTable, verdictOn } from './tables.js';

const PAGE = join('docs', 'evidence', 'recordings.md');
const SCRATCH = join('node_modules', '.cache', 'mxtlab-programs');

async function measureInto(folder: string, program: Program, release: string): Promise<void> {
  console.error(`Recording ${program.name}`);
  for (const take of TAKES) record(program, take, folder);
  const measured: Measured = { release, runs: await runOnLinux(program) };
  writeFileSync(countsFile(program, folder), JSON.stringify(measured));
}

/** From a program's recordings and Linux's counts, as they are in `folder`. */
async function findingsOn(program: Program, folder: string): Promise<{ row: Row; sizes: Sizes }> {
  const { runs } = countsOf(program, folder);
  const sized = async (take: Take) => sizeOf(await replayOf(program, take, folder));
  const sizes = {
    exact: await sized('exact'),
    sampled: await sized('sampled'),
    again: await sized('again'),
  };
  const compared = async (take: Take) => ({
    ...(await compare(program.stem, await replayOf(program, take, folder), runs)),
    isLowerBound: sizes[take].isLowerBound,
  });
  return {
    row: { program, exact: await compared('exact'), sampled: await compared('sampled') },
    sizes: { program: labelOf(program), ...sizes },
  };
}

async function reportOn(chosen: readonly Program[], folder: string) {
  const [rows, sizes] = [[] as Row[], [] as Sizes[]];
  for (const program of chosen) {
    const found = await findingsOn(program, folder);
    rows.push(found.row);
    sizes.push(found.sizes);
  }
  const scores = METHODS.map((method) => scoreOf(rows.map((row) => row[method])));
  return {
    verdicts: METHODS.map((method) => verdictOn(rows, method)),
    tables: { faults: faultTable(rows), 'take-off': takeOffTable(rows), sizes: sizeTable(sizes) },
    isMet: scores.every((it) => it.faultsMet && it.takeOffMet) && sizes.every(agree),
  };
}

/** Goes from recordings to predictions, and holds those against Linux. Says if the targets are met. */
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
  // The manual's tables have every program.
  const { verdicts, tables, isMet } = await reportOn(flags.write ? programs : chosen, folder);
  for (const table of Object.values(tables)) console.log(`${table.title}\n${toText(table)}`);
  console.log(verdicts.join('\n'));
  if (flags.write) {
    rewriteBlocks(PAGE, { verdicts: verdicts.join('\n\n'), ...tables }, join(CHECKED_IN, '*.json'));
  }
  return isMet;
}
