import type { Answer, Job } from '../experiment/job.js';

/** A worker, as the queue uses it. */
export interface Thread {
  send(job: Job): void;
  end(): void;
}

export type StartThread = (onAnswer: (answer: Answer) => void) => Thread;

/** For what the tracker cannot stop, such as a regular expression or a promise that never settles. */
export const RUN_SECONDS = 15;

/** A warm worker is worth waiting for, but not for longer than a new one would take. */
export const STALE_SECONDS = 1.5;

const TOO_LONG = `The run was stopped, because it had not ended after ${RUN_SECONDS} s. Look for endless recursion, a promise that never settles, or work that is too slow to do at every poll. If this computer was busy, any change runs it again.`;

interface Request {
  readonly job: Job;
  readonly settle: (answer: Answer | undefined) => void;
}

/** Runs one job at a time on a warm thread. Only the latest request matters. */
export class JobQueue {
  private thread: Thread;
  private running?: Request & { isOverdue?: boolean };
  private waiting?: Request;
  /** Until the thread has run a user's code it cannot hang, and a slow host is given all the time it needs. */
  private isWatched = false;
  private timers: ReturnType<typeof setTimeout>[] = [];

  constructor(private readonly startThread: StartThread) {
    this.thread = this.newThread();
  }

  /** Gives `undefined` if the job was dropped for a later one. */
  run(job: Job): Promise<Answer | undefined> {
    return new Promise((settle) => {
      this.waiting?.settle(undefined);
      this.waiting = { job, settle };
      if (!this.running) this.finish(undefined);
      else if (this.running.isOverdue) this.abandon(undefined);
    });
  }

  private newThread(): Thread {
    const thread = this.startThread((answer) => thread === this.thread && this.finish(answer));
    return thread;
  }

  private abandon(answer: Answer | undefined): void {
    this.thread.end();
    this.isWatched = false;
    this.thread = this.newThread();
    this.finish(answer);
  }

  private finish(answer: Answer | undefined): void {
    this.timers.forEach(clearTimeout);
    this.running?.settle(answer);
    const next = (this.running = this.waiting as typeof this.running);
    this.waiting = undefined;
    if (!next) return;
    this.thread.send(next.job);
    this.isWatched ||= next.job.mayHang === true;
    if (!this.isWatched) return;
    const overdue = () => (this.waiting ? this.abandon(undefined) : (next.isOverdue = true));
    this.timers = [
      setTimeout(overdue, 1000 * STALE_SECONDS),
      setTimeout(() => this.abandon({ fault: { message: TOO_LONG } }), 1000 * RUN_SECONDS),
    ];
  }
}
