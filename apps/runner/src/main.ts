import { CommanderError, Command as Program } from 'commander';
import { version } from '../package.json';
import type { CommandEntry } from './command.js';
import { causeOf, type Failure, toolFailure } from './failure.js';
import { printable, tell } from './terminal.js';

function reportFailure({ exitCode, message }: Failure): number {
  tell(`mxtlab: ${message}`);
  return exitCode;
}

/** A fault of the tool's own. Its stack helps only those who work on the tool. */
export const reportCrash = (thrown: unknown): number =>
  reportFailure(
    toolFailure(
      process.env.MXTLAB_DEBUG && thrown instanceof Error
        ? String(thrown.stack)
        : `${causeOf(thrown)} (set MXTLAB_DEBUG=1 to see where)`,
    ),
  );

const INTRODUCTION = `A laboratory for operating-system policies over hardware-compressed memory.

Such hardware shows the OS more memory than is installed, and the machine dies if the data stops \
compressing. A policy is what the kernel does to prevent that, and a workload is the programs that \
run meanwhile. The policy named paper is the baseline. It is from IBM's paper on its MXT hardware \
(Abali and Franke, 2000). You choose what to run with flags, or in a YAML or JSON file, a scenario.`;

const FIRST_STEPS = [
  'mxtlab compare --policy none,paper --set machine.installed=64MiB',
  'mxtlab init my-lab',
  'mxtlab compare --help',
];

const examplesText = (examples: readonly string[]): string =>
  `\nExamples:${examples.map((example) => `\n  $ ${example}`).join('')}`;

/** Runs the command that `words` name, and gives the exit status. */
export async function main(
  table: readonly CommandEntry[],
  words: readonly string[],
): Promise<number> {
  let status = 0;
  const program = new Program('mxtlab')
    .description(INTRODUCTION)
    .addHelpText('after', examplesText(FIRST_STEPS))
    .version(version)
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      outputError: (text, write) => write(printable(text.replace(/^error:/, 'mxtlab:'))),
    });
  for (const { usage, group, help, purpose, argument, examples, flags, load } of table) {
    const entry = program.command(usage).helpGroup(group).summary(help).description(purpose);
    entry.addHelpText('after', examplesText(examples));
    if (argument) entry.registeredArguments[0]!.description = argument;
    for (const flag of flags) entry.addOption(flag);
    entry.action(async () => {
      const command = await load();
      const ended = await command(entry.args, entry.opts() as never)();
      if (ended._tag === 'Left') status = reportFailure(ended.left);
    });
  }
  program
    .commandsGroup('Help:')
    .helpCommand('help [command]', "show a command's flags and examples");
  try {
    await program.parseAsync(words, { from: 'user' });
    return status;
  } catch (thrown) {
    if (!(thrown instanceof CommanderError)) return reportCrash(thrown);
    return thrown.exitCode === 0 ? 0 : 2;
  }
}
