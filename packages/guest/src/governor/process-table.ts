import type { ProcessSummary } from '@mxtlab/simulator';
import type { Report } from '../machine/mailbox.js';
import { Process, readingOf } from './process.js';

/** What the workload knows of one of its processes. */
export interface Role {
  readonly name: string;
  readonly background: boolean;
}

interface Tally {
  count: number;
  livedSeconds: number;
  waitedSeconds: number;
  longestPauseSeconds: number;
  leastProgress: number;
}

/** The job's processes, as the driver reports them. */
export class ProcessTable {
  /** A new list each time that it changes. */
  living: readonly Process[] = [];
  /** When a process that the run waits for last worked, or all of them slept. */
  progressAt = 0;
  private readonly tallies = new Map<string, Tally>();
  private storedBytes: number | undefined;
  private reportedAt = 0;

  constructor(private readonly roleOf: (id: number) => Role | undefined) {}

  /** Takes a full report. The change in `storedBytes` is shared out by CPU time. */
  update({ files }: Report, now: number, storedBytes: number): void {
    const before = new Map(this.living.map((process) => [process.reading.id, process]));
    const readings = files.flatMap(([name, text], at) =>
      name === 'stat' ? (readingOf(text, files[at + 1]?.[1] ?? '') ?? []) : [],
    );
    const parents = new Set(readings.map(({ parent }) => parent));
    const living = readings.map((reading) => {
      const process =
        before.get(reading.id) ?? new Process({ ...reading, cpuSeconds: 0 }, this.reportedAt);
      before.delete(reading.id);
      process.update(reading, now, parents.has(reading.id));
      return process;
    });
    before.forEach((gone) => this.settle(gone));
    if (before.size > 0 || living.length !== this.living.length) this.living = living;

    const ranSeconds = living.reduce((sum, each) => sum + each.ranSeconds, 0);
    const growth = storedBytes - (this.storedBytes ?? storedBytes);
    for (const each of ranSeconds > 0 ? living : []) {
      each.chargedBytes += Math.round((growth * each.ranSeconds) / ranSeconds);
    }
    const awaited = living.filter(({ reading }) => !this.roleOf(reading.id)?.background);
    const works = awaited.some((each) => each.ranSeconds > 0 && each.pauseSeconds === 0);
    if (works || awaited.every((each) => each.pauseSeconds === 0)) this.progressAt = now;
    this.storedBytes = storedBytes;
    this.reportedAt = now;
  }

  /** Ends the accounts of the processes that are still there, and gives the totals by name. */
  close(references: ReadonlyMap<string, number>): ProcessSummary[] {
    this.living.forEach((process) => this.settle(process));
    this.living = [];
    return [...this.tallies].map(([name, { livedSeconds, waitedSeconds, ...tally }]) => ({
      name,
      ...tally,
      slowdown: livedSeconds > waitedSeconds ? livedSeconds / (livedSeconds - waitedSeconds) : 1,
      references: references.get(name) ?? 0,
    }));
  }

  private settle(process: Process): void {
    const { name } = this.roleOf(process.reading.id) ?? process.reading;
    const tally = this.tallies.get(name) ?? {
      ...{ count: 0, livedSeconds: 0, waitedSeconds: 0 },
      ...{ longestPauseSeconds: 0, leastProgress: 1 },
    };
    this.tallies.set(name, tally);
    tally.count++;
    tally.livedSeconds += process.livedSeconds;
    tally.waitedSeconds += process.waitedSeconds;
    tally.longestPauseSeconds = Math.max(tally.longestPauseSeconds, process.longestPauseSeconds);
    tally.leastProgress = Math.min(tally.leastProgress, process.waits.leastProgress);
  }
}
