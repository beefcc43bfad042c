import { lastLines } from '../guest-error.js';
import type { Command, Mailbox } from '../machine/mailbox.js';
import type { Job } from './job.js';

function warningOf(status: number, output: string): string {
  const last = lastLines(output, 1).slice(-200);
  const ending = last === '' ? '' : ` Its output ends: ${last}`;
  return `Warning: The command ended with status ${status}, so it may not have done its work.${ending}`;
}

/** A user's command. The run ends when its shell does. */
export function commandJob(command: Command): Job {
  let mailbox: Mailbox | undefined;
  let status: number | null = null;
  return {
    setUp: (ports) => (mailbox = ports.mailbox).setUpCommand(command),
    roleOf: () => undefined,
    isDone({ job, exited, exitStatus }) {
      if (exited > 0 && exited === job) status = exitStatus;
      return status !== null;
    },
    hear() {},
    close() {
      const output = mailbox?.output() ?? '';
      return { command: { status, output }, notes: status ? [warningOf(status, output)] : [] };
    },
  };
}
