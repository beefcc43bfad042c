import type { Option } from 'commander';
import type { Blocks } from '../../validate/blocks.js';
import { code, codeList, prose, table } from './markdown.js';

/** What the manual needs of an entry in the runner's table of commands. */
export interface DeclaredCommand {
  readonly usage: string;
  readonly help: string;
  readonly purpose: string;
  readonly argument?: string;
  readonly examples: readonly string[];
  readonly flags: readonly Option[];
}

const nameOf = ({ usage }: DeclaredCommand): string => usage.split(' ')[0]!;

function meaningOf({ description, argChoices, defaultValue, defaultValueDescription }: Option) {
  const choices = argChoices ? ` (choices: ${codeList(argChoices)})` : '';
  const usual = defaultValueDescription ?? (defaultValue as string | number | undefined);
  return prose(description) + choices + (usual === undefined ? '' : ` (default: ${usual})`);
}

const flagTable = (flags: readonly Option[]): string =>
  table(
    ['Flag', 'Meaning'],
    flags.map((flag) => [code(flag.flags), meaningOf(flag)]),
  );

const isSame = (a: Option, b: Option): boolean =>
  a.flags === b.flags && meaningOf(a) === meaningOf(b);

/** A flag that this many commands take in the same sense is described once, and not under each. */
const SHARED_BY = 3;

export function commandBlocks(commands: readonly DeclaredCommand[]): Blocks {
  const all = commands.flatMap(({ flags }) => flags);
  const isShared = (flag: Option) => all.filter((it) => isSame(it, flag)).length >= SHARED_BY;
  const isFirst = (flag: Option, at: number) => all.findIndex((it) => isSame(it, flag)) === at;

  function section({ usage, purpose, argument, examples, flags }: DeclaredCommand): string {
    const own = flags.filter((flag) => !isShared(flag));
    const shared = flags.filter(isShared).map(({ long }) => long!);
    const takesScenario = usage.endsWith('[scenario]');
    return [
      prose(purpose),
      `Usage: ${code(`mxtlab ${usage}`)}.` +
        (argument && !takesScenario ? ` The argument is ${prose(argument)}.` : ''),
      ['```sh', ...examples, '```'].join('\n'),
      own.length > 0 && flagTable(own),
      shared.length > 0 && `It takes these [shared flags](#shared-flags): ${codeList(shared)}.`,
    ]
      .filter(Boolean)
      .join('\n\n');
  }

  return {
    commands: table(
      ['Command', 'Use it to'],
      commands.map((it) => [`[${code(nameOf(it))}](#${nameOf(it)})`, prose(it.help)]),
    ),
    'shared-flags': flagTable(all.filter(isFirst).filter(isShared)),
    ...Object.fromEntries(commands.map((it) => [`command-${nameOf(it)}`, section(it)])),
  };
}
