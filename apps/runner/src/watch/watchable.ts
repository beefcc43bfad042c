import * as TE from 'fp-ts/lib/TaskEither.js';
import type { Command } from '../command.js';
import { badInput } from '../failure.js';
import { isWatched } from './inputs.js';

/** Gives `--watch` to a command whose argument is a scenario. */
export const watchable =
  <Options>(command: Command<Options>): Command<Options & { readonly watch?: boolean }> =>
  (args, options) => {
    if (!options.watch || isWatched()) return command(args, options);
    if (args[0] === '-' || args[0]?.startsWith('/dev/')) {
      return TE.left(
        badInput(`--watch: ${args[0]} can be read only once; put the scenario in a file`),
      );
    }
    return async () => (await import('./repeat-on-save.js')).repeatOnSave();
  };
