import type { Conditions } from '../experiment/choices.js';
import type { Answer, Job } from '../experiment/job.js';
import { JobQueue, type StartThread } from './job-queue.js';

export interface Pair {
  readonly yours: Answer;
  readonly papers: Answer;
}

/** Runs a policy and the paper's at once. The paper's thread never sees the user's code. */
export class Comparer {
  private readonly yours: JobQueue;
  private readonly papers: JobQueue;
  private readonly baselines = new Map<string, Answer>();
  private pending?: { readonly key: string; readonly answer: Promise<Answer | undefined> };
  private requests = 0;

  constructor(startThread: StartThread) {
    this.yours = new JobQueue(startThread);
    this.papers = new JobQueue(startThread);
  }

  /** Gives `undefined` if another comparison has been asked for since. */
  async compare(job: Job): Promise<Pair | undefined> {
    const request = ++this.requests;
    const [yours, papers] = await Promise.all([this.yours.run(job), this.baseline(job.conditions)]);
    return request === this.requests && yours && papers ? { yours, papers } : undefined;
  }

  private async baseline(conditions: Conditions): Promise<Answer | undefined> {
    const key = JSON.stringify(conditions);
    if (this.baselines.has(key)) return this.baselines.get(key);
    if (this.pending?.key !== key) this.pending = { key, answer: this.papers.run({ conditions }) };
    const { pending } = this;
    const answer = await pending.answer;
    if (this.pending === pending) this.pending = undefined;
    if (answer && 'run' in answer) this.baselines.set(key, answer);
    return answer;
  }
}
