import { InvalidArgumentError, Option } from 'commander';
import { engineFlag, jsonFlag, scenarioFlags, seedsFlag, wholeNumber } from '../flags.js';
import { type GateFlags, gateFlags } from '../gate/flags.js';

export const MAX_SHARDS = 10_000;

/** Shard `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

function parseShard(text: string): Shard {
  const [, index = 0, count = 0] = /^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text)?.map(Number) ?? [];
  if (index >= 1 && index <= count && count <= MAX_SHARDS) return { index, count };
  throw new InvalidArgumentError(
    `Give I/N, such as 1/4, with I from 1 to N and N at most ${MAX_SHARDS}.`,
  );
}

/** Only the long form is one word, and sbatch would take a stray word for the script. */
function parseSbatchOption(text: string, earlier: readonly string[] = []): string[] {
  const name = /^--([a-z][a-z-]*)(=|$)/.exec(text)?.[1];
  if (!name) throw new InvalidArgumentError('Give one long option, as in --sbatch=--time=30.');
  if (name === 'array') throw new InvalidArgumentError('Use --shards and --max-running.');
  if (name === 'wrap') throw new InvalidArgumentError('mxtlab sets this itself.');
  return [...earlier, text];
}

export interface OutputFlags extends GateFlags {
  readonly out: string;
  readonly json?: boolean;
  readonly brief?: boolean;
  readonly figures?: boolean;
}

export const outputFlags: readonly Option[] = [
  new Option('--out <dir>', 'write the results into this folder').default('mxtlab-out'),
  jsonFlag,
];

export const jobsFlag = new Option(
  '--jobs <n>',
  'how many runs to do at a time (default: one for each core)',
).argParser(wholeNumber(1, 1024));

/** The flags that decide which runs an experiment has. */
export const matrixFlags: readonly Option[] = [
  ...scenarioFlags,
  engineFlag,
  seedsFlag,
  new Option(
    '--audit',
    "check at every sample of the timeline that the simulator's counts of memory and swap add up (slow)",
  ),
];

export const compareFlags: readonly Option[] = [
  ...matrixFlags,
  jobsFlag,
  new Option(
    '--shard <i/n>',
    'split the runs into N parts (shards) and do only part I, counting from 1; `mxtlab merge` joins the parts',
  ).argParser(parseShard),
  ...gateFlags,
  ...outputFlags,
];

export const figuresFlag = new Option(
  '--figures',
  "also write the report's charts as SVG files, in two widths: a page's and a column's",
);

export const briefFlag = new Option('--brief', 'print only the rankings, warnings and verdicts');

export const slurmFlags: readonly Option[] = [
  ...matrixFlags,
  new Option(
    '--shards <n>',
    'how many tasks to split the runs into (default: one for each run, 16 at most)',
  ).argParser(wholeNumber(1, MAX_SHARDS)),
  new Option('--max-running <n>', 'how many tasks may run at once (default: no limit)').argParser(
    wholeNumber(1, MAX_SHARDS),
  ),
  new Option('--jobs <n>', 'how many CPUs each task gets (default: 1)').argParser(
    wholeNumber(1, 1024),
  ),
  new Option(
    '--sbatch <option>',
    'pass this option to sbatch, as in --sbatch=--time=30 (repeatable)',
  ).argParser(parseSbatchOption),
  new Option('--no-submit', 'write the job scripts, and do not submit them'),
  ...gateFlags,
  figuresFlag,
  ...outputFlags,
];
