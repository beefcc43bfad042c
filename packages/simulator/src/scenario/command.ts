import type { Workload } from '@mxtlab/workloads';

const COMMAND = /^command:(.*)$/is;

/** The text of a workload named `command:TEXT`. */
export const commandIn = (name = ''): string | undefined => COMMAND.exec(name)?.[1]!.trim();

export const commandWorkload = (text: string): Workload => ({
  name: `command:${text}`,
  help: "a shell's command, on the linux engine",
  plan() {
    throw new Error('a command has no steps');
  },
});
