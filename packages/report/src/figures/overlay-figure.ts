import type { Sample } from '@mxtlab/simulator';
import { PAGES_PER_MIB, rateOf, stallSpans, valuesOf, type Point } from '../timelines/series.js';
import type { Timeline } from '../timelines/timeline.js';
import { dramLevel, FAULTS_AXIS, faultsOf, mebibytesOf, usesPool } from './dram-series.js';
import type { Figure } from './figure.js';
import { lineKey } from './legend.js';
import type { Pen } from './pens.js';
import { exhaustionLevel } from './run-figure.js';
import type { Range } from './scale.js';
import { demotionsOf, dramInUse, promotionsOf, writeFaultsOf } from './tier-series.js';
import { timeChart } from './time-chart.js';
import type { Line, Panel } from './time-panel.js';

export type Overlaid = Timeline & { readonly pen: Pen };

/** Policies differ by hundredths above this, which the full range would hide. */
const NEAR = 0.8;

const pagedMiB = (sample: Sample) =>
  (sample.pagesSwappedOut + sample.pagesSwappedIn) / PAGES_PER_MIB;

type Lines = (of: (samples: readonly Sample[]) => Point[]) => Line[];

function tierPanels(lines: Lines, dramBytes: number, zoom?: Range): Panel[] {
  const size = (heading: string, of: Parameters<Lines>[0]): Panel => ({
    heading,
    axis: 'MiB',
    height: 64,
    lines: lines(of),
  });
  const rate = (heading: string, of: typeof demotionsOf): Panel => ({
    ...size(heading, (samples) => of(samples, zoom)),
    axis: 'thousands/s',
  });
  return [
    { ...size('DRAM in use', dramInUse), levels: [dramLevel(dramBytes)] },
    size('The tier in use', (samples) => mebibytesOf(samples, 'tierBytes')),
    size('Writable in the tier', (samples) => mebibytesOf(samples, 'writableBytes')),
    rate('Demotions', demotionsOf),
    rate('Promotions', promotionsOf),
    rate('Write faults', writeFaultsOf),
  ];
}

const titleOf = ([first]: readonly Overlaid[]): string =>
  first ? `Policies on ${first.setting}, seed ${first.seed}` : 'No policy chosen';

/** Several policies on one workload and seed. */
export function overlayFigure(
  runs: readonly Overlaid[],
  zoom?: Range,
  title = titleOf(runs),
): Figure {
  const lines: Lines = (of) =>
    runs.map(({ samples, pen, outcome }) => ({
      pen,
      points: of(samples),
      died: outcome !== 'completed',
    }));
  const stalls = runs.map(({ policy, pen, samples }) => ({
    text: policy,
    colour: pen.colour,
    spans: stallSpans(samples),
  }));
  const limit = runs.find((run) => run.samples.length > 0)?.exhaustionUtilization;
  const utilization = {
    axis: 'share of memory',
    levels: limit === undefined ? [] : [exhaustionLevel(limit)],
    lines: lines((samples) => valuesOf(samples, (sample) => sample.utilization)),
  };
  const pressed = runs.some((run) => run.peakUtilization > NEAR + 0.03);
  const memory = {
    heading: 'Real memory in use',
    axis: 'memory (MiB)',
    height: 110,
    lines: lines((samples) => mebibytesOf(samples, 'realBytes')),
  };
  const paging = {
    heading: 'Paging, in and out',
    axis: 'swap (MiB/s)',
    height: 90,
    lines: lines((samples) => rateOf(samples, pagedMiB, zoom)),
  };
  const chart = {
    title,
    zoom,
    keys: runs.map(({ policy, outcome, pen }) =>
      lineKey(outcome === 'completed' ? policy : `${policy} (× ${outcome})`, pen),
    ),
  };
  const { nodes, dramBytes = 0 } = runs[0] ?? {};
  if (nodes === 'dram') {
    const pool = lines((samples) => mebibytesOf(samples, 'poolBytes'));
    const faults = lines((samples) => faultsOf(samples, zoom));
    return timeChart({
      ...chart,
      panels: [
        { ...memory, heading: 'DRAM in use', levels: [dramLevel(dramBytes)] },
        ...(runs.some(usesPool) ? [{ ...memory, heading: 'The pool', lines: pool }] : []),
        { heading: 'Major faults', axis: FAULTS_AXIS, height: 120, lines: faults },
        { ...paging, heading: 'Paging to and from the disk' },
      ],
    });
  }
  const isTiered = nodes === 'both';
  const heading = isTiered ? "The tier's utilization" : 'Utilization';
  return timeChart({
    ...chart,
    shades: stalls.map((stall) => ({ ...stall, opacity: 0.3 / Math.max(2, runs.length) })),
    lanes: stalls.map((stall) => ({ ...stall, opacity: 1 })),
    panels: [
      { ...utilization, heading, height: pressed || isTiered ? 110 : 190, floor: 'data' },
      ...(pressed
        ? [{ ...utilization, heading: 'Near exhaustion', height: 130, floor: NEAR }]
        : []),
      ...(isTiered ? tierPanels(lines, dramBytes, zoom) : [memory]),
      paging,
    ],
  });
}
