import { policySlots } from '@mxtlab/policies';
import { InvalidArgumentError, Option } from 'commander';
import { slotPurposes } from './slot-purposes.js';

/** A parser for a flag that takes a whole number. */
export const wholeNumber =
  (min: number, max = Number.MAX_SAFE_INTEGER) =>
  (text: string): number => {
    const value = /^\d+$/.test(text.trim()) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    const range = max === Number.MAX_SAFE_INTEGER ? `${min} or more` : `from ${min} to ${max}`;
    throw new InvalidArgumentError(`Give a whole number, ${range}.`);
  };

/**
 * Splits at commas. A comma within an item is written `\,`. A command is the shell's text, so it
 * runs to the end and is kept as it is.
 */
export function splitList(text: string): string[] {
  const [, names, command] = /^(?:(.*?)(?<!\\),)??\s*(command:.*)$/is.exec(text) ?? [];
  if (command !== undefined) return [...(names === undefined ? [] : splitList(names)), command];
  return text.split(/(?<!\\),/).map((item) => item.replaceAll('\\,', ',').trim());
}

/** A parser for a flag that takes a comma list, and may be repeated. */
export function commaList(text: string, earlier: readonly string[] = []): string[] {
  const items = splitList(text);
  if (items.includes('')) throw new InvalidArgumentError('An item of the list is empty.');
  return [...earlier, ...items];
}

export const listFlag = (flag: string, help: string): Option =>
  new Option(flag, help).argParser(commaList);

export const jsonFlag = new Option(
  '--json',
  'print the result as one JSON document, and nothing else',
);

export const outFlag = new Option('--out <dir>', 'write the results into this folder');

export const setFlag = new Option(
  '--set <path=value>',
  'change one setting, such as machine.installed=64MiB, stall.start=0.93 or workload.size=70% (repeatable)',
).argParser((text, earlier: readonly string[] = []) => [...earlier, text]);

export const seedFlag = new Option(
  '--seed <n>',
  'seed the random numbers with N (default: 1)',
).argParser(wholeNumber(0));

export const seedsFlag = new Option('--seeds <n>', 'repeat each run with the seeds 1 to N')
  .argParser(wholeNumber(1))
  .conflicts('seed');

/** What `loadExperiment` reads from the command line. Each replaces the scenario's own choice. */
export interface ScenarioFlags {
  readonly engine?: readonly string[];
  readonly workload?: readonly string[];
  readonly policy?: readonly string[];
  readonly machine?: readonly string[];
  readonly watermark?: readonly string[];
  readonly zeroing?: readonly string[];
  readonly stall?: readonly string[];
  readonly reclaim?: readonly string[];
  readonly wake?: readonly string[];
  readonly placement?: readonly string[];
  readonly daemon?: readonly string[];
  readonly plugin?: readonly string[];
  readonly seed?: number;
  readonly seeds?: number;
  readonly fidelity?: string;
  readonly set?: readonly string[];
  /** What the scenario's paths are relative to. Default: its own folder. */
  readonly base?: string;
}

export const pluginFlag = listFlag(
  '--plugin <files>',
  'load a .ts/.js file or a package, so that the strategies, policies, workloads and codecs that it exports can be named',
);

export const engineFlag = listFlag(
  '--engine <names>',
  'model for the simulator (the default), or linux for a real kernel in QEMU, which can also run a shell command as --workload command:TEXT',
);

export const watchFlag = new Option(
  '--watch',
  'run again whenever the scenario or a file of your own code is saved',
);

export const decisionsFlag = new Option(
  '--decisions <file>',
  "log what each of the policy's strategies saw and decided, as JSON Lines, whenever its decision changes",
);

export const baseFlag = new Option(
  '--base <dir>',
  "resolve the scenario's relative paths from this folder (default: the scenario's own)",
);

/** All of `ScenarioFlags` but `--engine`, `--seeds` and `--base`, which not every command takes. */
export const scenarioFlags: readonly Option[] = [
  listFlag(
    '--workload <names>',
    'the programs to run: a built-in name, a .ts/.js file, or image:PATH, recording:PATH or trace:PATH for data from a real program',
  ),
  listFlag(
    '--policy <names>',
    'what the kernel does to keep the machine alive: a built-in name or a .ts/.js file',
  ),
  listFlag(
    '--machine <names>',
    'the machine to simulate: paper (the default), cxl, server, zswap, zram or tiered',
  ),
  ...policySlots.map((slot) =>
    listFlag(
      `--${slot} <names>`,
      `the part of the policy that decides ${slotPurposes[slot]}: a strategy's name, a .ts/.js file, or all`,
    ),
  ),
  pluginFlag,
  seedFlag,
  new Option(
    '--fidelity <level>',
    'sizes tracks only how well the data compresses (the default); bytes also stores and checks the data, which is slower and gives the same result',
  ),
  setFlag,
];
