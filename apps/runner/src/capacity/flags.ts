import { InvalidArgumentError, Option } from 'commander';
import { jobsFlag, outputFlags } from '../experiment/flags.js';
import { listFlag, scenarioFlags, seedsFlag, wholeNumber } from '../flags.js';

/** A bare 1.05 or 5 could mean 5% as well as 105% or 500%, so it is not guessed at. */
function parseSlowdown(text: string): number {
  const [, digits, percent] = /^\s*(\d+\.?\d*|\.\d+)\s*(%?)\s*$/.exec(text) ?? [];
  const share = Number(percent ? `${digits}e-2` : digits);
  if (share > 0 && (percent ? share <= 100 : share < 1)) return share;
  throw new InvalidArgumentError('Give the extra run time, over 0% and up to 10000%, such as 5%.');
}

function parseCommand(text: string): string {
  if (text.trim() !== '') return text;
  throw new InvalidArgumentError("Give the program's command line, such as './app --load'.");
}

const helpFor: Readonly<Record<string, string>> = {
  '--machine': 'the machines to find a size for (default: server, zram, zswap and tiered)',
  '--policy':
    'the policy: a built-in name or a .ts/.js file (default: the policy budget on the machine tiered, and stock Linux on the others)',
};

export const capacityFlags: readonly Option[] = [
  ...scenarioFlags.map((flag) =>
    flag.long! in helpFor ? listFlag(flag.flags, helpFor[flag.long!]!) : flag,
  ),
  seedsFlag,
  new Option('--slowdown <percent>', 'how much longer the workload may take than with ample DRAM')
    .argParser(parseSlowdown)
    .default(0.05, '5%'),
  new Option(
    '--sample <n>',
    'save time by simulating only one page in N; 1 is exact (default: 1, unless the workload is long)',
  ).argParser(wholeNumber(1)),
  listFlag(
    '--input <keys>',
    "test the answer against only these of the model's assumptions, such as swap.seek, or against none",
  ),
  new Option(
    '--confirm <command>',
    'find the size by running this shell command, once on this host and then several times on a real Linux in QEMU',
  ).argParser(parseCommand),
  jobsFlag,
  ...outputFlags.filter(({ long }) => long !== '--require'),
];
