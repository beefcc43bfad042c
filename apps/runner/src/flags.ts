import { policySlots } from '@mxtlab/policies';
import { InvalidArgumentError, Option } from 'commander';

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

export const jsonFlag = new Option('--json', 'print one JSON document and nothing else');

export const outFlag = new Option('--out <dir>', 'write results into this folder');

export const setFlag = new Option(
  '--set <path=value>',
  'change one setting, such as machine.physical=64MiB or stall.start=0.93 (repeatable)',
).argParser((text, earlier: readonly string[] = []) => [...earlier, text]);

export const seedFlag = new Option('--seed <n>', 'the seed of every random number').argParser(
  wholeNumber(0),
);

export const seedsFlag = new Option('--seeds <n>', 'run seeds 1 to N')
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
  '--plugin <file>',
  'add the strategies, policies, workloads and codecs of a file or package',
);

export const engineFlag = listFlag(
  '--engine <e>',
  'model (the default), or linux for a real kernel in QEMU, which also takes --workload command:TEXT',
);

export const watchFlag = new Option(
  '--watch',
  'do it again whenever the scenario or a plug-in is saved',
);

export const decisionsFlag = new Option(
  '--decisions <file>',
  'write what each slot saw and answered, as JSON Lines, whenever its answer changes',
);

export const baseFlag = new Option('--base <dir>', "take the scenario's paths from this folder");

/** All of `ScenarioFlags` but `--engine`, `--seeds` and `--base`, which not every command takes. */
export const scenarioFlags: readonly Option[] = [
  listFlag('--workload <w>', 'a name, image:PATH, recording:PATH, trace:PATH or a .ts/.js file'),
  listFlag('--policy <p>', 'a name or a .ts/.js file'),
  listFlag('--machine <m>', 'a preset: paper, cxl, server, zswap, zram or tiered'),
  ...policySlots.map((slot) =>
    listFlag(`--${slot} <s>`, `the ${slot} strategy: a name, a .ts/.js file, or all`),
  ),
  pluginFlag,
  seedFlag,
  new Option('--fidelity <f>', 'sizes (the default), or bytes to store and check real data'),
  setFlag,
];
