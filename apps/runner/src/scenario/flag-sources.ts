import * as E from 'fp-ts/lib/Either.js';
import { badInput, type Failure } from '../failure.js';
import { type ScenarioFlags, splitList } from '../flags.js';
import { mapPath, rebased } from './paths.js';
import type { Source } from './source.js';

/** The scenario's key for each flag. */
const KEYS = {
  engine: 'engine',
  plugin: 'plugins',
  machine: 'machines',
  workload: 'workloads',
  policy: 'policies',
  watermark: 'watermark',
  zeroing: 'zeroing',
  stall: 'stall',
  reclaim: 'reclaim',
  wake: 'wake',
  placement: 'placement',
  daemon: 'daemon',
  seed: 'seed',
  seeds: 'seeds',
  fidelity: 'fidelity',
} as const satisfies Record<Exclude<keyof ScenarioFlags, 'set' | 'base'>, string>;

const flagSource = (name: string, value: object): Source => ({
  name,
  value,
  explain: ({ message }) => `${name}: ${message}`,
});

/** A name holds a path if it looks so, or if its key says so. */
type Rebase = (name: string, isPath?: boolean) => string;

function setSource(setting: string, rebase: Rebase): E.Either<Failure, Source> {
  const [, written, text] = /^\s*([^=]+?)\s*=\s*(\S.*)$/s.exec(setting) ?? [];
  if (written === undefined) {
    return E.left(badInput(`--set ${setting}: expected path=value, as in machine.physical=64MiB`));
  }
  const inBrackets = /^\[(.*)\]$/s.exec(text!.trim())?.[1];
  const isKernel = /guest\.kernel$/i.test(written);
  const items = splitList(inBrackets ?? text!).map((item) =>
    rebase(item, isKernel && item !== 'debian'),
  );
  const value = items.length === 1 && inBrackets === undefined ? items[0] : items;
  const path = written.replace(/^policy\.(?!name$)/i, '').replace(/^(\w+)\.name$/i, '$1');
  const key = path.toLowerCase() === 'machine' ? KEYS.machine : path;
  const scenario = path.includes('.') ? { set: { [path]: value } } : { [key]: value };
  return E.right(flagSource(`--set ${setting}`, scenario));
}

/** Each flag as a scenario of one key, to be laid over a scenario in `folder`. */
export function flagSources(flags: ScenarioFlags, folder: string): E.Either<Failure, Source[]> {
  const rebase: Rebase = (name, isPath) =>
    isPath ? rebased(name, folder) : mapPath(name, (path) => rebased(path, folder));
  const choices = Object.entries(KEYS).flatMap(([flag, key]) => {
    const value = flags[flag as keyof typeof KEYS];
    if (value === undefined) return [];
    return [
      flagSource(`--${flag}`, {
        [key]: typeof value === 'object' ? value.map((name) => rebase(name)) : value,
      }),
    ];
  });
  const settings = E.traverseArray((setting: string) => setSource(setting, rebase))(
    flags.set ?? [],
  );
  return E.map((sources: readonly Source[]) => [...choices, ...sources])(settings);
}
