import type { MemoryController } from '@mxtlab/hw-controller';
import {
  type Measurements,
  nothingMeasured,
  type Outcome,
  type PlannedRun,
} from '@mxtlab/simulator';
import { failureOf, memoryOf, PartFailure, Supervisor } from '@mxtlab/simulator/engine';
import { Halt } from '@mxtlab/vmm';
import { GuestError, messageOf } from '../guest-error.js';
import type { Image } from '../image/image.js';
import type { Board } from '../machine/board.js';
import type { Message, Reply } from '../machine/link.js';
import { Machine, type Ports } from '../machine/machine.js';
import type { Report } from '../machine/mailbox.js';
import { SIGNAL } from '../protocol.js';
import { BootedGuest } from './booted-guest.js';
import { commandJob } from './command-job.js';
import type { Confinement } from './confinement.js';
import type { Job } from './job.js';
import { measure } from './measure.js';
import { StepsJob } from './steps-job.js';

type Setup = PlannedRun['setup'];

/** On the guest's clock. A slow disk or CPU, and much memory to mark, all lengthen a boot. */
const BOOT_PATIENCE_SECONDS = 1800;

/** Answers the board, from power until the run has an outcome. */
class GuestRun {
  outcome: Outcome = 'completed';
  guest: BootedGuest | undefined;
  fileBytesRead = 0;
  private readonly supervisor: Supervisor;
  private readonly controller: MemoryController;
  private readonly job: Job;
  private booted: { readonly report: Report; readonly at: Message } | undefined;
  private startedAt: Message | undefined;
  /** When the driver is to be interrupted, or was and has yet to report. */
  private interruptAt: number | undefined;

  constructor(
    private readonly setup: Setup,
    private readonly board: Board,
    folder: string,
    private readonly confinement?: Confinement,
  ) {
    this.supervisor = new Supervisor(setup.heartbeat);
    this.controller = memoryOf(setup.machine);
    this.job =
      setup.command === undefined
        ? new StepsJob(setup, this.controller, this.supervisor)
        : commandJob({ text: setup.command, folder });
  }

  listen(message: Message, ports: Ports): Reply | undefined {
    const { guest, startedAt } = this;
    if (!guest || !startedAt) return this.boot(message, ports);
    const seconds = (message.nanoseconds - startedAt.nanoseconds) / 1e9;
    this.fileBytesRead = message.fileBytesRead - startedAt.fileBytesRead;
    this.supervisor.beat(seconds);
    switch (message.signal) {
      case SIGNAL.STOPPED:
        guest.view.stoppedAt(seconds);
        return {};
      case SIGNAL.LOOK:
      case SIGNAL.REPORT:
        guest.look(message, seconds);
        return this.govern(
          guest,
          message.signal === SIGNAL.REPORT ? ports.mailbox.report() : undefined,
        );
      default:
        guest.view.advanceTo(seconds);
        this.job.hear(message, (label) => guest.recorder.mark(label));
        return {};
    }
  }

  private boot(message: Message, ports: Ports): Reply | undefined {
    const { setup, board, controller, supervisor, job, booted } = this;
    if (message.signal === SIGNAL.POWER) {
      job.setUp(ports);
      return { lookAt: BOOT_PATIENCE_SECONDS * 1e9 };
    }
    if (message.signal === SIGNAL.BOOTED) {
      this.booted = { report: ports.mailbox.report(), at: message };
      this.confinement?.setUp(this.booted.report, ports.mailbox);
      return { interruptAt: message.nanoseconds };
    }
    if (!booted || message.signal !== SIGNAL.REPORT)
      throw new GuestError('the guest did not finish booting');
    const first = ports.mailbox.report();
    const answerSeconds = (message.nanoseconds - booted.at.nanoseconds) / 1e9;
    const parts = { setup, board, controller, supervisor, job, ports };
    this.guest = new BootedGuest({ ...parts, booted: booted.report, first, answerSeconds });
    this.startedAt = message;
    return this.govern(this.guest, first);
  }

  private govern(guest: BootedGuest, report: Report | undefined): Reply | undefined {
    if (report) guest.answer(report);
    const outcome = report && this.job.isDone(report) ? 'completed' : guest.check();
    const isOver = report?.files.length && this.confinement?.isOver(guest);
    if (outcome || isOver) return void (this.outcome = outcome ?? 'time-limit');
    const onClock = (seconds: number): number => this.startedAt!.nanoseconds + seconds * 1e9 + 1;
    const { reportAt } = guest.view;
    // One interrupt at a time: a driver that is late needs no second.
    const isNew = report !== undefined || reportAt < (this.interruptAt ?? Infinity);
    if (isNew) this.interruptAt = reportAt;
    return { lookAt: onClock(guest.view.lookAt), ...(isNew && { interruptAt: onClock(reportAt) }) };
  }
}

const TOO_SMALL = 'the guest ran out of memory as it booted; give the machine more';

/** Runs one guest to its end. It never throws: what goes wrong is the run's outcome. */
export async function runGuest(
  image: Image,
  board: Board,
  setup: Setup,
  folder: string,
  confinement?: Confinement,
): Promise<Measurements> {
  const machine = new Machine(image, board);
  let run: GuestRun | undefined;
  const measured = (outcome: Outcome) => {
    const { guest, fileBytesRead = 0 } = run ?? {};
    return guest?.witness.testify(outcome, () => measure(guest, fileBytesRead)) ?? nothingMeasured;
  };
  try {
    const started = (run = new GuestRun(setup, board, folder, confinement));
    await machine.run((message, ports) => started.listen(message, ports));
    return { outcome: started.outcome, ...measured(started.outcome) };
  } catch (error) {
    const sofar = measured(error instanceof Halt ? error.reason : 'failed');
    if (error instanceof Halt && run?.guest) return { outcome: error.reason, ...sofar };
    const { seconds } = sofar.summary;
    const message = error instanceof Halt ? TOO_SMALL : messageOf(error);
    const failure =
      error instanceof PartFailure
        ? failureOf(error, setup, seconds)
        : { source: 'guest', seconds, message };
    return { outcome: 'failed', failure, ...sofar };
  } finally {
    machine.close();
  }
}
