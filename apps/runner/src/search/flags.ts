import { InvalidArgumentError, Option } from 'commander';
import { compareFlags, jobsFlag, outputFlags } from '../experiment/flags.js';
import { listFlag, scenarioFlags, seedsFlag, wholeNumber } from '../flags.js';

const budgetFlag = new Option('--budget <runs>', 'the most runs that the search may take')
  .argParser(wholeNumber(1, 1_000_000))
  .default(200);

const checkFlag = listFlag(
  '--check <workloads>',
  'the workloads on which the best settings are then checked (default: built-in ones that were not tuned on)',
);

const stressBudgetFlag = new Option(
  '--stress-budget <runs>',
  'how many runs to spend on trying to break each of the best settings',
)
  .argParser(wholeNumber(1, 1_000_000))
  .default(24);

/** A bare number could be a share, a ratio or a percentage, so the sign is required. */
function percentage(text: string): number {
  const [, percent] = /^\s*(\d+(?:\.\d+)?|\.\d+)\s*%$/.exec(text) ?? [];
  if (percent === undefined) throw new InvalidArgumentError('Give a percentage, as in 0.5%.');
  return Number(percent) / 100;
}

const daemonGoalFlags = [
  new Option(
    '--goal <what>',
    'when tuning a daemon: memory saves the most within --max-slowdown, and speed runs fastest (default: memory, or speed on tiered)',
  ).choices(['memory', 'speed']),
  new Option(
    '--max-slowdown <percent>',
    'when tuning a daemon: how much longer any run may take than without it (default: 1%)',
  ).argParser(percentage),
];

const without = (long: string, flags: readonly Option[]) =>
  flags.filter((flag) => flag.long !== long);

export const stressFlags: readonly Option[] = [
  ...without('--workload', scenarioFlags),
  new Option(
    '--goal <what>',
    'safety looks for a workload that the machine does not survive; slowdown looks for the one on which the policy is slowest against --baseline',
  )
    .choices(['safety', 'slowdown'])
    .default('safety'),
  listFlag(
    '--baseline <policies>',
    'for --goal slowdown: the policies to compare with, of which the fastest counts (default: paper, or the policy without its daemon)',
  ),
  budgetFlag,
  jobsFlag,
  new Option('--require <what>', 'exit with status 3 if the search breaks the policy').choices([
    'safe',
  ]),
  ...outputFlags,
];

export const tuneFlags: readonly Option[] = [
  ...scenarioFlags,
  seedsFlag,
  budgetFlag,
  listFlag(
    '--only <keys>',
    'search only these parameters, such as stall.start, or those of these slots, such as stall (default: all)',
  ),
  ...daemonGoalFlags,
  checkFlag,
  stressBudgetFlag,
  jobsFlag,
  ...outputFlags,
];

export const sensitivityFlags: readonly Option[] = [
  ...without('--engine', compareFlags),
  listFlag(
    '--input <keys>',
    'vary only these inputs, such as swap.bandwidth or workload.visit (default: every assumed or calibrated one)',
  ),
  new Option('--samples <n>', 'how many more machines to try with all the inputs varied at once')
    .argParser(wholeNumber(0, 10_000))
    .default(12),
];
