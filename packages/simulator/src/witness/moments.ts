import type { Growth, LastMoments, ProbedSample } from '../measurements.js';
import { sampleOf, type WitnessedMachine } from './gauges.js';
import type { Probes } from './probes.js';
import { Ring } from './ring.js';

export const KEPT_MOMENTS = 256;

/** There may be thousands of processes, so they are counted only after this much change, or so many moments. */
const CENSUS = { utilization: 0.04, moments: KEPT_MOMENTS / 2 };

/** The last climb is taken to begin this far below where it ended. */
const CLIMB = 0.15;

/** Within this share of its sectors of exhaustion, a machine is sampled at each consultation. */
const NEAR = 0.05;

/**
 * The longest gap there, which is a little over the paper's poll, and elsewhere. A machine is
 * elsewhere for most of most runs, where a sample at each poll would cost a few percent.
 */
const GAP_SECONDS = { near: 0.0101, far: 0.1 };

/** In a run that is still short, the gap is at most its length over this. */
const EARLY_MOMENTS = 128;

type Census = ReadonlyMap<number, Growth>;

function growthOf(before: Census, now: Census): Growth[] {
  const byName = new Map<string, Growth>();
  for (const [id, { name, residentBytes, chargedBytes }] of now) {
    const [then, others] = [before.get(id), byName.get(name)];
    const gained = (key: 'residentBytes' | 'chargedBytes', bytes: number): number =>
      bytes - (then?.[key] ?? 0) + (others?.[key] ?? 0);
    byName.set(name, {
      name,
      residentBytes: gained('residentBytes', residentBytes),
      ...(chargedBytes !== undefined && { chargedBytes: gained('chargedBytes', chargedBytes) }),
    });
  }
  return [...byName.values()];
}

/**
 * The latest samples at full resolution, in case the run dies. They are taken where the machine
 * stops anyway, or read in passing, so the run is the same without them.
 */
export class Moments {
  /** When the next is to be taken, at the end of a step. */
  dueAt = 0;
  private readonly ring = new Ring(KEPT_MOMENTS);
  private readonly fields: readonly string[];
  /** Each sample starts with its time and its utilization. */
  private readonly samples: Float64Array;
  private readonly probed: ProbedSample['probes'][] = [];
  private readonly censuses = new Array<Census | undefined>(KEPT_MOMENTS).fill(undefined);
  private readonly watchedRise: number;
  /** It is 0 with no controller, so such a machine is always near. */
  private readonly nearSectors: number;
  private countedUtilization = -1;
  private uncounted = 0;

  constructor(
    private readonly machine: WitnessedMachine,
    private readonly probes: Probes,
  ) {
    const { registers, layout } = machine.controller;
    this.fields = Object.keys(machine.sample());
    this.samples = new Float64Array(KEPT_MOMENTS * this.fields.length);
    // On a fast machine all of memory can fill within one step.
    this.watchedRise = Math.ceil(layout.totalSectors / KEPT_MOMENTS) | 0;
    this.nearSectors = Math.floor((1 - NEAR) * layout.totalSectors);
    registers.onWatch = () => {
      this.take();
      // This CPU may have run past the step's end, where the order is put right.
      this.dueAt = 0;
    };
  }

  /** The policy has been consulted. One that shows probes wants each of their values. */
  consulted(): void {
    const { registers } = this.machine.controller;
    if (registers.sur >= this.nearSectors || this.probes.isUsed) this.take();
    else
      registers.watchedSectors = Math.min(
        registers.watchedSectors!,
        registers.sur + this.watchedRise,
      );
  }

  /** One instant has one moment, the latest. */
  take(): void {
    const { ring, machine, probes, samples, censuses } = this;
    const { seconds } = machine.view;
    const width = this.fields.length;
    let isCounted = ++this.uncounted >= CENSUS.moments;
    for (; ring.size > 0 && samples[ring.last * width]! >= seconds; ring.pop()) {
      isCounted ||= censuses[ring.last] !== undefined;
    }
    const place = ring.push();
    machine.writeSample(samples, place * width);
    if (probes.isUsed) this.probed[place] = probes.read();
    const utilization = samples[place * width + 1]!;
    isCounted ||= Math.abs(utilization - this.countedUtilization) >= CENSUS.utilization;
    censuses[place] = isCounted ? machine.processTotals() : undefined;
    if (isCounted) [this.uncounted, this.countedUtilization] = [0, utilization];
    const { registers } = machine.controller;
    const gap = registers.sur >= this.nearSectors ? GAP_SECONDS.near : GAP_SECONDS.far;
    this.dueAt = seconds + Math.min(gap, seconds / EARLY_MOMENTS);
    registers.watchedSectors = (registers.sur + this.watchedRise) | 0;
  }

  /** Those before the end, and what grew in the last climb. */
  close(): Pick<LastMoments, 'climbSeconds' | 'growth' | 'freeBytes'> & {
    readonly samples: ProbedSample[];
  } {
    const { fields, machine } = this;
    const { seconds, utilization } = machine.view;
    const moments = this.ring
      .places()
      .map((place) => ({
        sample: sampleOf(fields, this.samples, place * fields.length),
        probes: this.probed[place],
        census: this.censuses[place],
      }))
      .filter(({ sample }) => sample.seconds < seconds);
    const counted = moments.filter(({ census }) => census);
    const start =
      counted.findLast(({ sample }) => sample.utilization <= utilization - CLIMB) ?? counted[0];
    return {
      samples: moments.map(({ sample, probes }) => ({ ...sample, ...(probes && { probes }) })),
      climbSeconds: start?.sample.seconds ?? seconds,
      freeBytes: machine.kernelView.freePages * machine.kernelView.machine.pageBytes,
      growth: start ? growthOf(start.census!, machine.processTotals()) : [],
    };
  }
}
