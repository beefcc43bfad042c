import type { Measurements, ProbedSample, Threshold } from '../measurements.js';
import type { Gauges } from '../witness/gauges.js';
import { Witness } from '../witness/witness.js';
import { MeanUse } from './mean-use.js';

/** Past this, every other sample is dropped and the period doubles. */
const MOST_SAMPLES = 2000;
const MOST_MARKS = 1000;

/** Always watched, so that any run can be laid beside the paper's. */
const PAPER_LEVELS = [0.85, 0.9, 0.92];

interface Level {
  readonly utilization: number;
  above: boolean;
  firstSeconds?: number;
  /** Utilization can hover at a level, so only one rise and one fall a period are sampled. */
  crossingsLeft: number;
}

/** Watches a run, and keeps its timeline. */
export class Recorder {
  dueAt = 0;
  peakHeldPages = 0;
  readonly marks: Measurements['marks'][number][] = [];
  private samples: { readonly sample: ProbedSample; readonly kept: boolean }[] = [];
  private readonly levels: Level[];
  /** The levels next below and above the latest utilization. */
  private floor = -Infinity;
  private ceiling = -Infinity;
  private readonly means: MeanUse;

  constructor(
    private readonly gauges: Gauges,
    private periodSeconds: number,
    thresholds: readonly number[],
    private readonly witness = new Witness(),
  ) {
    this.means = new MeanUse(gauges);
    this.levels = [...new Set([...PAPER_LEVELS, ...thresholds])].map((utilization) => ({
      utilization,
      above: false,
      crossingsLeft: 2,
    }));
  }

  get peakUtilization(): number {
    const { registers, layout } = this.gauges.controller;
    return registers.peak && (registers.peak * layout.sectorBytes) / layout.physicalBytes;
  }

  get meanResidentPages(): number {
    return this.means.residentPages;
  }

  get meanDramBytes(): number {
    return this.means.dramBytes;
  }

  get timeline(): ProbedSample[] {
    return this.samples.map(({ sample }) => sample);
  }

  withCrossings(thresholds: readonly Threshold[]): Threshold[] {
    return thresholds.map((threshold) => {
      const level = this.levels.find(({ utilization }) => utilization === threshold.utilization);
      const crossedSeconds = level?.firstSeconds;
      return crossedSeconds === undefined ? threshold : { ...threshold, crossedSeconds };
    });
  }

  mark(label: string): void {
    if (this.marks.length < MOST_MARKS) this.marks.push({ label, ...this.sample() });
  }

  /** Called after each step. Says whether a periodic sample fell due. */
  observe(): boolean {
    const { seconds, utilization, heldPages } = this.gauges.view;
    this.means.observe(seconds);
    if (heldPages > this.peakHeldPages) this.peakHeldPages = heldPages;
    if (utilization <= this.floor || utilization > this.ceiling) this.noteCrossings();
    this.witness.observe(seconds);
    if (seconds < this.dueAt) return false;
    this.add(false);
    this.noteCrossings();
    for (const level of this.levels) level.crossingsLeft = 2;
    if (this.samples.length > MOST_SAMPLES) this.thin();
    this.dueAt = (Math.floor(seconds / this.periodSeconds + 1e-6) + 1) * this.periodSeconds;
    return true;
  }

  finish(): void {
    this.observe();
    this.noteCrossings();
    this.add(true);
  }

  private noteCrossings(): void {
    const { seconds, utilization } = this.gauges.view;
    this.floor = -Infinity;
    this.ceiling = Infinity;
    for (const level of this.levels) {
      const above = utilization > level.utilization;
      const first = level.firstSeconds === undefined && this.peakUtilization > level.utilization;
      if (first) level.firstSeconds = seconds;
      if (first || (above !== level.above && level.crossingsLeft-- > 0)) this.add(first);
      level.above = above;
      if (above) this.floor = Math.max(this.floor, level.utilization);
      else this.ceiling = Math.min(this.ceiling, level.utilization);
    }
  }

  private sample(): ProbedSample {
    const { probes } = this.witness;
    return { ...this.gauges.sample(), ...(probes.isUsed && { probes: probes.read() }) };
  }

  /** One instant has one sample, the latest. */
  private add(kept: boolean): void {
    const sample = this.sample();
    const same = this.samples.at(-1)?.sample.seconds === sample.seconds;
    const replaced = same ? this.samples.pop() : undefined;
    this.samples.push({ sample, kept: kept || replaced?.kept === true });
  }

  private thin(): void {
    this.samples = this.samples.filter(({ kept }, index) => kept || index % 2 === 0);
    this.periodSeconds *= 2;
  }
}
