import type { ProbedSample } from '@mxtlab/simulator';
import { distinct } from '../statistics/group-by.js';
import type { Point } from '../timelines/series.js';
import type { Pen } from './pens.js';
import type { Panel } from './time-panel.js';

/** The rest are in the result. */
const MOST_DRAWN = 12;

const valueOf = ({ probes = {} }: ProbedSample, name: string): number | undefined =>
  Object.hasOwn(probes, name) ? probes[name] : undefined;

export const probeNames = (samples: readonly ProbedSample[]): string[] =>
  distinct(samples.flatMap(({ probes = {} }) => Object.keys(probes)));

/** The unbroken stretches over which the probe had a value. */
function stretchesOf(samples: readonly ProbedSample[], name: string): Point[][] {
  const stretches: Point[][] = [[]];
  for (const sample of samples) {
    const value = valueOf(sample, name);
    if (value !== undefined) stretches.at(-1)!.push([sample.seconds, value]);
    else if (stretches.at(-1)!.length > 0) stretches.push([]);
  }
  return stretches;
}

/** A panel for each probe, with a line for each run that has it. */
export const probePanels = (
  runs: readonly { samples: readonly ProbedSample[]; pen: Pen }[],
): Panel[] =>
  distinct(runs.flatMap(({ samples }) => probeNames(samples)))
    .slice(0, MOST_DRAWN)
    .map((name) => ({
      heading: `Probe: ${name}`,
      axis: '',
      height: 80,
      floor: 'data',
      isKept: true,
      lines: runs.flatMap(({ samples, pen }) =>
        stretchesOf(samples, name).map((points) => ({ pen, points })),
      ),
    }));
