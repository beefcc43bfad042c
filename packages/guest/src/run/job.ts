import type { CommandResult } from '@mxtlab/simulator';
import type { Role } from '../governor/process-table.js';
import type { Message } from '../machine/link.js';
import type { Ports } from '../machine/machine.js';
import type { Report } from '../machine/mailbox.js';

/** What a job has to say of itself at the end. */
export interface JobAccount {
  readonly command?: CommandResult;
  readonly touchedBytes?: number;
  /** By the name of the process. Absent if they cannot be counted. */
  readonly references?: ReadonlyMap<string, number>;
  readonly notes: readonly string[];
}

/** The work that a guest is given: a command, or a workload's steps. */
export interface Job {
  /** Before the guest boots. */
  setUp(ports: Ports): void;
  roleOf(id: number): Role | undefined;
  /** Takes each report, and says whether the work is done. */
  isDone(report: Report): boolean;
  /** Takes a signal from one of its own processes. */
  hear(message: Message, mark: (label: string) => void): void;
  close(): JobAccount;
}
