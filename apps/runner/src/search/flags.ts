import { InvalidArgumentError, Option } from 'commander';
import { compareFlags, jobsFlag, outputFlags } from '../experiment/flags.js';
import { listFlag, scenarioFlags, seedsFlag, wholeNumber } from '../flags.js';

const budgetFlag = new Option('--budget <runs>', 'the most runs that the search may take')
  .argParser(wholeNumber(1, 1_000_000))
  .default(200);

const checkFlag = listFlag(
  '--check <w>',
  'workloads to check the winners on (default: built-in ones that were not tuned on)',
);

const stressBudgetFlag = new Option('--stress-budget <runs>', 'runs of stress for each winner')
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
    'for a daemon: save most memory within --max-slowdown, or run fastest (default: memory, or speed on a tier)',
  ).choices(['memory', 'speed']),
  new Option(
    '--max-slowdown <percent>',
    'for a daemon: how much longer any run may take than without it (default: 1%)',
  ).argParser(percentage),
];

const without = (long: string, flags: readonly Option[]) =>
  flags.filter((flag) => flag.long !== long);

export const stressFlags: readonly Option[] = [
  ...without('--workload', scenarioFlags),
  new Option('--goal <what>', 'safety: break the policy; slowdown: make it lose most time')
    .choices(['safety', 'slowdown'])
    .default('safety'),
  listFlag(
    '--baseline <p>',
    'for slowdown: policies of which the fastest is the one to match (default: paper, or the policy without its daemon)',
  ),
  budgetFlag,
  jobsFlag,
  new Option('--require <what>', 'exit with 3 if the policy breaks').choices(['safe']),
  ...outputFlags,
];

export const tuneFlags: readonly Option[] = [
  ...scenarioFlags,
  seedsFlag,
  budgetFlag,
  listFlag(
    '--only <key>',
    'search only these parameters or slots, such as watermark.kp (default: all)',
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
    '--input <key>',
    'vary only these, such as swap.bandwidth or workload.visit (default: every uncertain one)',
  ),
  new Option('--samples <n>', 'machines on which the inputs are varied together')
    .argParser(wholeNumber(0, 10_000))
    .default(12),
];
