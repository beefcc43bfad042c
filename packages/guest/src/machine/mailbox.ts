import { readSync, writeSync } from 'node:fs';
import { GuestError } from '../guest-error.js';
import { LAYOUT } from '../protocol.js';

// The fields are in the order of the structures in native/guest.h.

export interface Command {
  readonly text: string;
  readonly folder: string;
}

/** What the driver is to carry out. */
export interface Decision {
  readonly wakes: boolean;
  readonly wakePages: number;
  readonly goalPages: number;
  /** The job's allocations wait while it has more than this. */
  readonly limitPages: number | undefined;
  readonly stopsAll: boolean;
  /** The processes to stop, by their ids. */
  readonly stopped: readonly number[];
}

export interface DaemonDecision {
  /** A new order to reclaim, or 0. */
  readonly orderedPages: number;
  /** Whether the next report is for a tick, and so must be full and have the pressure. */
  readonly isTickNext: boolean;
}

const NO_DAEMON: DaemonDecision = { orderedPages: 0, isTickNext: false };

export interface Report {
  readonly freePages: number;
  readonly jobPages: number;
  /** By the driver's thread, for the policy. */
  readonly reclaimedPages: number;
  /** The command's process. */
  readonly job: number;
  /** A process that has just ended, or 0. */
  readonly exited: number;
  readonly exitStatus: number;
  readonly copyBytesPerSecond: number;
  /** Whether a daemon's order is under way. */
  readonly hasOrder: boolean;
  /** The CPU time of the thread that carries those out. */
  readonly orderSeconds: number;
  /** The guest's files, each as its name and its text. A brief report has none. */
  readonly files: readonly (readonly [name: string, text: string])[];
}

const REPORT_WORDS = 10;
const CONFINEMENT_AT = 24;

/** The memory that the host and the guest share. The guest stands still whenever this is used. */
export class Mailbox {
  constructor(private readonly file: number) {}

  write(at: number, view: NodeJS.ArrayBufferView): void {
    writeSync(this.file, view, 0, view.byteLength, at);
  }

  read<View extends NodeJS.ArrayBufferView>(at: number, into: View): View {
    readSync(this.file, into, 0, into.byteLength, at);
    return into;
  }

  setUpPrograms(programs: number, lineBytes: number): void {
    this.write(LAYOUT.SETUP_AT, Int32Array.of(programs, lineBytes));
  }

  /** The command gets this process's user, groups and environment. */
  setUpCommand({ text, folder }: Command): void {
    const groups = process.getgroups!().slice(0, LAYOUT.MOST_GROUPS);
    const head = new Int32Array(8 + LAYOUT.MOST_GROUPS);
    head.set([0, 0, process.getuid!(), process.getgid!(), groups.length, 0, 0, 0, ...groups]);
    const variables = Object.entries({ ...process.env, PWD: folder }).map((pair) => pair.join('='));
    const strings = Buffer.from([folder, text, ...variables, '', ''].join('\0'));
    if (head.byteLength + strings.length > LAYOUT.DECISION_AT) {
      throw new GuestError('the command and its environment are over 4 MiB');
    }
    this.write(LAYOUT.SETUP_AT, head);
    this.write(LAYOUT.SETUP_AT + head.byteLength, strings);
  }

  /** Once the guest has booted: the pages to leave free for the job, and the cap on zswap's pool. */
  confine(freePages: number, poolPages: number): void {
    this.write(LAYOUT.SETUP_AT + CONFINEMENT_AT, Int32Array.of(freePages, poolPages));
  }

  decide(
    { wakes, wakePages, goalPages, limitPages = -1, stopsAll, stopped }: Decision,
    { orderedPages, isTickNext } = NO_DAEMON,
  ): void {
    const head = [
      Number(wakes),
      wakePages,
      goalPages,
      limitPages,
      orderedPages,
      Number(isTickNext),
      Number(stopsAll),
      stopped.length,
    ];
    this.write(LAYOUT.DECISION_AT, Int32Array.from([...head, ...stopped]));
  }

  report(): Report {
    const head = this.read(LAYOUT.REPORT_AT, new Uint32Array(REPORT_WORDS));
    const [freePages = 0, jobPages = 0, reclaimedPages = 0, job = 0, exited = 0, ...rest] = head;
    const [exitStatus = 0, copyBytesPerMs = 0, hasOrder, , textBytes = 0] = rest;
    const text = Buffer.allocUnsafe(Math.min(textBytes, LAYOUT.OUTPUT_AT - LAYOUT.REPORT_AT));
    const parts = this.read(LAYOUT.REPORT_AT + head.byteLength, text)
      .toString()
      .split('\0');
    return {
      ...{ freePages, jobPages, reclaimedPages, job, exited, exitStatus },
      copyBytesPerSecond: 1000 * copyBytesPerMs,
      hasOrder: hasOrder === 1,
      orderSeconds: new Float32Array(head.buffer).at(-2)!,
      files: Array.from({ length: parts.length >> 1 }, (_, at) => [
        parts[2 * at]!,
        parts[2 * at + 1]!,
      ]),
    };
  }

  /** The end of what the command has written. */
  output(): string {
    const [next = 0, hasWrapped] = this.read(LAYOUT.OUTPUT_AT, new Uint32Array(2));
    const ring = this.read(LAYOUT.OUTPUT_AT + 8, Buffer.alloc(LAYOUT.OUTPUT_BYTES));
    if (!hasWrapped) return ring.toString('utf8', 0, next);
    // The oldest bytes may be the tail of a character.
    return Buffer.concat([ring.subarray(next), ring.subarray(0, next)])
      .toString()
      .replace(/^\ufffd+/, '');
  }
}
