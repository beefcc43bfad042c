import type { Sample } from '@mxtlab/simulator';
import { largest } from '../statistics/estimate.js';
import { PAGES_PER_MIB, rateOf, stallSpans, valuesOf, type Point } from '../timelines/series.js';
import type { Timeline } from '../timelines/timeline.js';
import { dramLevel, mebibytesOf, usesPool } from './dram-series.js';
import { type Figure, MUTED } from './figure.js';
import { areaKey, lineKey } from './legend.js';
import { crowdPen, type Pen } from './pens.js';
import { pressurePanels } from './pressure-panel.js';
import { probePanels } from './probe-panels.js';
import { exhaustionLevel } from './run-figure.js';
import type { Range } from './scale.js';
import { dramInUse } from './tier-series.js';
import { timeChart } from './time-chart.js';
import type { Line, Panel } from './time-panel.js';

export type Overlaid = Timeline & { readonly pen: Pen };

/** Policies differ by hundredths above this, which the full range would hide. */
const NEAR = 0.8;

const pagedMiB = (sample: Sample) =>
  (sample.pagesSwappedOut + sample.pagesSwappedIn) / PAGES_PER_MIB;

/** With more runs than this, rates and shades cannot be told apart on one pair of axes. */
const MOST_OVERLAID = 3;

type Series = (samples: readonly Sample[]) => Point[];

const titleOf = ([first]: readonly Overlaid[]): string =>
  first ? `Policies on ${first.setting}, seed ${first.seed}` : 'No policy chosen';

const nameOf = ({ policy, shownAs = policy, outcome }: Overlaid): string =>
  outcome === 'completed' ? shownAs : `${shownAs} (× ${outcome})`;

const lineOf = ({ samples, pen, outcome }: Overlaid, of: Series): Line => ({
  pen,
  points: of(samples),
  died: outcome !== 'completed',
});

const utilizationOf: Series = (samples) => valuesOf(samples, (sample) => sample.utilization);

/** A low panel for each run on one scale, with its own stalls, and the first run's line in grey. */
function stripsOf(
  runs: readonly Overlaid[],
  of: Series,
  shared: Omit<Panel, 'lines' | 'height'>,
): Panel[] {
  const lines = runs.map((run) => ({ ...lineOf(run, of), pen: { ...run.pen, dash: undefined } }));
  const ceiling = largest(lines.flatMap(({ points }) => points.map(([, value]) => value)));
  const reference = { ...lines[0]!, pen: crowdPen, died: false };
  const strips = runs.map((run, at) => ({
    ...{ axis: '', floor: shared.floor, levels: shared.levels, ceiling },
    ...{ heading: nameOf(run), height: 52, isStrip: true, isKept: true },
    shades: [{ colour: run.pen.colour, opacity: 0.2, spans: stallSpans(run.samples) }],
    lines: at === 0 ? [lines[0]!] : [reference, lines[at]!],
  }));
  const stalls = strips.some(({ shades }) => shades[0]!.spans.length > 0);
  const keys = [
    lineKey(nameOf(runs[0]!), crowdPen),
    ...(stalls ? [areaKey('stalled', MUTED, 0.2)] : []),
  ];
  return [
    { heading: shared.heading, axis: '', height: 0, lines: [], keys, isKept: true },
    ...strips,
  ];
}

function panelsOf(runs: readonly Overlaid[], zoom?: Range): Panel[] {
  const { nodes = 'controller', dramBytes = 0 } = runs[0] ?? {};
  const isCrowded = runs.length > MOST_OVERLAID;
  const panel = (heading: string, axis: string, height: number, of: Series): Panel => ({
    ...{ heading, axis, height },
    lines: runs.map((run) => lineOf(run, of)),
  });
  const size = (heading: string, field: keyof Sample, height = 110) =>
    panel(heading, 'MiB', height, (samples) => mebibytesOf(samples, field));
  // Running totals draw apart, where rates would cross again and again.
  const flow = (
    heading: string,
    unit: string,
    height: number,
    total: (sample: Sample) => number,
  ) =>
    isCrowded
      ? panel(`${heading} (running total)`, unit, height + 20, (samples) =>
          valuesOf(samples, total),
        )
      : panel(heading, `${unit}/s`, height, (samples) => rateOf(samples, total, zoom));
  const count = (heading: string, field: keyof Sample, height = 64) =>
    flow(heading, 'thousands', height, (sample) => (sample[field] ?? 0) / 1000);
  const paging = (heading: string) => flow(heading, 'MiB', 90, pagedMiB);
  const dram = [dramLevel(dramBytes)];

  if (nodes === 'dram') {
    return [
      { ...size('DRAM in use', 'realBytes'), levels: dram },
      ...(runs.some(usesPool) ? [size('The pool', 'poolBytes')] : []),
      count('Major faults', 'majorFaults', 120),
      paging('Paging to and from the disk'),
    ];
  }
  const isTiered = nodes === 'both';
  const limit = runs.find((run) => run.samples.length > 0)?.exhaustionUtilization;
  const levels = limit === undefined ? [] : [exhaustionLevel(limit)];
  const pressed = runs.some((run) => run.peakUtilization > NEAR + 0.03);
  const utilization = (heading: string, height: number, floor: Panel['floor']): Panel => ({
    ...panel(heading, 'share of memory', height, utilizationOf),
    ...{ levels, floor },
  });
  const near = utilization('Near exhaustion', 130, NEAR);
  return [
    utilization(
      isTiered ? "The tier's utilization" : 'Utilization',
      pressed || isTiered ? 110 : 190,
      'data',
    ),
    ...(!pressed ? [] : isCrowded ? stripsOf(runs, utilizationOf, near) : [near]),
    ...(isTiered
      ? [
          { ...panel('DRAM in use', 'MiB', 64, dramInUse), levels: dram },
          size('The tier in use', 'tierBytes', 64),
          size('Writable in the tier', 'writableBytes', 64),
          count('Demotions', 'pagesDemoted'),
          count('Promotions', 'pagesPromoted'),
          count('Write faults', 'writeFaults'),
        ]
      : [size('Real memory in use', 'realBytes')]),
    paging('Paging, in and out'),
  ];
}

/** Several policies on one workload and seed. */
export function overlayFigure(
  runs: readonly Overlaid[],
  zoom?: Range,
  title = titleOf(runs),
): Figure {
  const panels = [
    ...panelsOf(runs, zoom),
    ...pressurePanels(runs, zoom, runs.length > MOST_OVERLAID),
    ...probePanels(runs),
  ];
  const stalls = runs.map(({ policy, shownAs = policy, pen, samples }) => ({
    text: shownAs,
    shades: [{ colour: pen.colour, opacity: 1, spans: stallSpans(samples) }],
  }));
  const shades = stalls.flatMap((stall) => stall.shades);
  const hasLanes =
    shades.some(({ spans }) => spans.length > 0) && !panels.some(({ isStrip }) => isStrip);
  return timeChart({
    ...{ title, zoom, panels },
    keys: runs.map((run) => lineKey(nameOf(run), run.pen)),
    ...(runs.length <= MOST_OVERLAID && {
      shades: shades.map((shade) => ({ ...shade, opacity: 0.3 / Math.max(2, runs.length) })),
    }),
    ...(hasLanes && { lanes: { heading: 'Stalls (darker: more of the time)', rows: stalls } }),
  });
}
