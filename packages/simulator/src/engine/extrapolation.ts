import type { Process } from '@mxtlab/vmm';
import type { Summary } from '../measurements.js';

interface Account {
  readonly parent: Process | undefined;
  /** Of the step that it is in, with the clock and its faults as that step began. */
  weight: number;
  sinceSeconds: number;
  sinceFaults: number;
  /** Its children's are included. */
  extraSeconds: number;
}

/** Adds up the time and the faults of the steps that weighted ones stand for. */
export class Extrapolation {
  private isWeighted = false;
  private extraSeconds = 0;
  private extraFaults = 0;
  private readonly accounts = new Map<Process, Account>();

  constructor(private readonly clock: { readonly seconds: number }) {}

  open(process: Process, parent: Process | undefined): void {
    const account = { parent, weight: 1, sinceSeconds: 0, sinceFaults: 0, extraSeconds: 0 };
    this.accounts.set(process, account);
  }

  /** A step ends where the next begins, so no wait falls between two of them. */
  beginStep(process: Process, weight: number): void {
    if (weight === 1 && !this.isWeighted) return;
    this.isWeighted = true;
    const account = this.accounts.get(process)!;
    if (weight === 1 && account.weight === 1) return;
    const { seconds } = this.clock;
    const { majorFaults = 0 } = process.account();
    account.extraSeconds += (account.weight - 1) * Math.max(0, seconds - account.sinceSeconds);
    this.extraFaults += (account.weight - 1) * (majorFaults - account.sinceFaults);
    account.weight = weight;
    account.sinceSeconds = seconds;
    account.sinceFaults = majorFaults;
  }

  close(process: Process): void {
    this.beginStep(process, 1);
    const { parent, extraSeconds } = this.accounts.get(process)!;
    this.accounts.delete(process);
    if (parent) this.accounts.get(parent)!.extraSeconds += extraSeconds;
    if (!process.background) this.extraSeconds = Math.max(this.extraSeconds, extraSeconds);
  }

  /** Closes the accounts that are left, children first. Gives nothing if no step had a weight. */
  finish(seconds: number, majorFaults: number): Summary['extrapolated'] {
    for (const process of [...this.accounts.keys()].reverse()) this.close(process);
    if (!this.isWeighted) return undefined;
    return {
      seconds: seconds + this.extraSeconds,
      majorFaults: Math.round(majorFaults + this.extraFaults),
    };
  }
}
