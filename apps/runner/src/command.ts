import type { Option } from 'commander';
import type { TaskEither } from 'fp-ts/lib/TaskEither.js';
import type { Failure } from './failure.js';

/** `args` are the positional arguments that were given; `options` are the flags, parsed. */
export type Command<Options> = (
  args: readonly string[],
  options: Options,
) => TaskEither<Failure, void>;

export interface CommandEntry {
  /** The name and the arguments, as in `merge <dir...>`. */
  readonly usage: string;
  /** The heading that it stands under in `mxtlab --help`. */
  readonly group: string;
  /** Its line there. */
  readonly help: string;
  /** What it is for, in whole sentences: the start of its own help, and of its part of the manual. */
  readonly purpose: string;
  /** What its positional argument is. */
  readonly argument?: string;
  readonly examples: readonly string[];
  readonly flags: readonly Option[];
  /** Imports the command when it is called, so that `--help` loads none of them. */
  readonly load: () => Promise<Command<never>>;
}
