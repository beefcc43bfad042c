import { smallest } from '../statistics/estimate.js';
import { stallSpans, valuesOf, type Point } from '../timelines/series.js';
import type { Timeline } from '../timelines/timeline.js';
import { dramLevel, FAULTS_AXIS, faultsOf, flowOf, mebibytesOf, usesPool } from './dram-series.js';
import type { Figure } from './figure.js';
import { areaKey, type Key, lineKey } from './legend.js';
import { cross, pens } from './pens.js';
import { pressurePanels } from './pressure-panel.js';
import { probePanels } from './probe-panels.js';
import type { Range } from './scale.js';
import { demotionsOf, dramInUse, promotionsOf, writeFaultsOf } from './tier-series.js';
import { timeChart } from './time-chart.js';
import type { Level, Panel, Shade } from './time-panel.js';

const STALL = { colour: '#5b6573', opacity: 0.2 };

export const exhaustionLevel = (value: number): Level => ({
  text: `${value.toFixed(3)} exhausted`,
  value,
  solid: true,
});

export const titleOf = ({ setting, policy, shownAs = policy, seed }: Timeline): string =>
  `${setting} under ${shownAs}, seed ${seed}`;

function named(series: Record<string, Point[]>) {
  const entries = Object.entries(series);
  return {
    keys: entries.map(([name], at) => lineKey(name, pens[at]!)),
    lines: entries.map(([, points], at) => ({ points, pen: pens[at]! })),
  };
}

export function memoryPanel({ samples }: Timeline): Panel {
  return {
    heading: '(a) Memory',
    axis: 'memory (MiB)',
    height: 180,
    ...named({
      real: mebibytesOf(samples, 'realBytes'),
      physical: mebibytesOf(samples, 'physicalBytes'),
      'file cache': mebibytesOf(samples, 'fileCacheBytes'),
      held: mebibytesOf(samples, 'heldBytes'),
    }),
  };
}

const pagingPanel = ({ samples }: Timeline, zoom?: Range): Panel => ({
  heading: '(b) Paging',
  axis: 'swap (MiB/s)',
  height: 100,
  ...named({
    out: flowOf(samples, 'pagesSwappedOut', zoom),
    in: flowOf(samples, 'pagesSwappedIn', zoom),
  }),
});

const deathKey = (text: string): Key => ({ text, draw: (x, y) => cross(x, y, pens[0].colour) });

/** The share of the time in view for which utilization was above this level. */
function shareAbove(level: number, { samples }: Timeline, zoom?: Range): number {
  const [from, to] = zoom ?? [0, samples.at(-1)?.seconds ?? 0];
  const seconds = samples
    .slice(1)
    .map(({ utilization, seconds: end }, at) =>
      utilization > level
        ? Math.max(0, Math.min(to, end) - Math.max(from, samples[at]!.seconds))
        : 0,
    );
  return seconds.reduce((sum, each) => sum + each, 0) / (to - from);
}

function utilizationPanel(timeline: Timeline, zoom?: Range): Panel {
  const { samples, thresholds, outcome, peakUtilization, exhaustionUtilization } = timeline;
  const levels = [
    ...thresholds.map(({ name, utilization }) => ({
      text: `${utilization.toFixed(3)} ${name}`,
      value: utilization,
    })),
    exhaustionLevel(exhaustionUtilization),
  ];
  // The thresholds are hundredths apart, and panel (a) already shows the whole range.
  const nearThresholds = Math.max(0, Math.min(0.85, smallest(levels.map((it) => it.value))) - 0.05);
  const pen = pens[0];
  const died = outcome !== 'completed';
  return {
    heading: '(c) Utilization',
    axis: 'share of memory',
    height: 160,
    floor:
      peakUtilization > nearThresholds + 0.03 && shareAbove(nearThresholds, timeline, zoom) > 0.2
        ? nearThresholds
        : 0,
    levels,
    lines: [{ pen, died, points: valuesOf(samples, (sample) => sample.utilization) }],
    keys: [
      lineKey(`in use (peak ${peakUtilization.toFixed(3)})`, pen),
      ...(stallSpans(samples).length > 0 ? [areaKey('stalled', STALL.colour, STALL.opacity)] : []),
      ...(died ? [deathKey(outcome)] : []),
    ],
  };
}

function dramPanels(timeline: Timeline, zoom?: Range): Panel[] {
  const { samples, outcome, dramBytes } = timeline;
  const pooled = usesPool(timeline);
  const died = outcome !== 'completed';
  return [
    {
      heading: '(a) DRAM',
      axis: 'memory (MiB)',
      height: 180,
      levels: [dramLevel(dramBytes)],
      ...named({
        'in use': mebibytesOf(samples, 'realBytes'),
        'file cache': mebibytesOf(samples, 'fileCacheBytes'),
        ...(pooled && {
          pool: mebibytesOf(samples, 'poolBytes'),
          'its pages, uncompressed': mebibytesOf(samples, 'pooledBytes'),
        }),
      }),
    },
    {
      heading: '(b) Paging',
      axis: 'swap (MiB/s)',
      height: 130,
      ...named({
        'to disk': flowOf(samples, 'pagesSwappedOut', zoom),
        'from disk': flowOf(samples, 'pagesSwappedIn', zoom),
        ...(pooled && {
          'to pool': flowOf(samples, 'poolStores', zoom),
          'from pool': flowOf(samples, 'poolLoads', zoom),
        }),
      }),
    },
    {
      heading: '(c) Major faults',
      axis: FAULTS_AXIS,
      height: 130,
      lines: [{ pen: pens[0], died, points: faultsOf(samples, zoom) }],
      keys: died ? [deathKey(outcome)] : [],
    },
  ];
}

function tierPanels(timeline: Timeline, zoom?: Range): Panel[] {
  const { samples, dramBytes } = timeline;
  return [
    {
      heading: '(a) The two nodes',
      axis: 'memory (MiB)',
      height: 180,
      levels: [dramLevel(dramBytes)],
      ...named({
        'in the tier': mebibytesOf(samples, 'tierBytes'),
        'writable there': mebibytesOf(samples, 'writableBytes'),
        'its sectors': mebibytesOf(samples, 'physicalBytes'),
        held: mebibytesOf(samples, 'heldBytes'),
        'in DRAM': dramInUse(samples),
      }),
    },
    {
      heading: '(b) Moves',
      axis: FAULTS_AXIS,
      height: 130,
      ...named({
        demotions: demotionsOf(samples, zoom),
        promotions: promotionsOf(samples, zoom),
        'write faults': writeFaultsOf(samples, zoom),
      }),
    },
    { ...pagingPanel(timeline, zoom), heading: '(c) Paging' },
    { ...utilizationPanel(timeline, zoom), heading: "(d) The tier's utilization" },
  ];
}

const paperPanels = (timeline: Timeline, zoom?: Range): Panel[] => [
  memoryPanel(timeline),
  pagingPanel(timeline, zoom),
  utilizationPanel(timeline, zoom),
];

const panelsFor = { controller: paperPanels, dram: dramPanels, both: tierPanels };

export const stallShade = ({ samples }: Timeline): Shade => ({
  ...STALL,
  spans: stallSpans(samples),
});

export const runPanels = (timeline: Timeline, zoom?: Range): Panel[] => [
  ...panelsFor[timeline.nodes](timeline, zoom),
  ...pressurePanels([{ ...timeline, pen: pens[0] }], zoom),
  ...probePanels([{ ...timeline, pen: { ...pens[3], dash: undefined } }]),
];

/** The paper's Figure 3, or its like for a machine with DRAM, and then its pressure and the policy's probes. */
export const runFigure = (timeline: Timeline, zoom?: Range): Figure =>
  timeChart({
    title: titleOf(timeline),
    zoom,
    marks: timeline.marks,
    shades: [stallShade(timeline)],
    panels: runPanels(timeline, zoom),
  });
