import type { RunResult } from '@mxtlab/simulator';
import { largest, smallest } from '../statistics/estimate.js';
import { distinct } from '../statistics/group-by.js';
import { listed } from '../text/phrases.js';
import { type Timeline, timelineOf } from '../timelines/timeline.js';
import { runPanels, stallShade, titleOf } from './run-figure.js';
import type { Range } from './scale.js';
import { timeChart } from './time-chart.js';
import type { Panel } from './time-panel.js';

const highestOf = ({ lines, levels = [] }: Panel): number =>
  largest([
    0,
    ...levels.map(({ value }) => value),
    ...lines.flatMap(({ points }) => points.map(([, value]) => value)),
  ]);

/** `like` is this panel in every run that has it. */
function onScaleOf(like: readonly Panel[], panel: Panel): Panel {
  if (panel.floor === 'data') return panel;
  const highest = like.map(highestOf);
  const raised = like.flatMap(({ floor }) => (typeof floor === 'number' && floor > 0 ? floor : []));
  return {
    ...panel,
    floor: raised.length > 0 ? smallest(raised) : 0,
    ceiling: largest(highest),
    isKept: largest(highest) > 0,
  };
}

/** Utilization decides whether a run lives, so it comes first and is the tallest. */
function utilizationFirst(panels: readonly Panel[]): Panel[] {
  const first = panels.find(({ heading }) => /utilization$/i.test(heading));
  const others = panels.filter((panel) => panel !== first);
  return first ? [{ ...first, height: 1.25 * first.height, hasTimes: true }, ...others] : others;
}

/** A narrow margin shows only a level's value, which should not stand there twice. */
const withLevelsJoined = (timeline: Timeline): Timeline => ({
  ...timeline,
  thresholds: distinct(timeline.thresholds.map(({ utilization }) => utilization)).map((level) => ({
    utilization: level,
    name: listed(timeline.thresholds.filter((it) => it.utilization === level).map((it) => it.name)),
  })),
});

/**
 * Each run's timeline as an `<svg>` element, 3⅓ inches wide. They share their time axis and their
 * vertical scales, so that they can be read next to each other.
 */
export function renderSideBySide(runs: readonly RunResult[]): string[] {
  const timelines = runs.map((run) => withLevelsJoined(timelineOf(run)));
  const zoom: Range = [0, largest([0, ...runs.map(({ summary }) => summary.seconds)])];
  const panels = timelines.map((timeline) => utilizationFirst(runPanels(timeline, zoom)));
  const like = ({ heading }: Panel) => panels.flat().filter((each) => each.heading === heading);
  return timelines.map((timeline, at) => {
    const { svg, column = svg } = timeChart({
      title: titleOf(timeline),
      zoom,
      marks: timeline.marks,
      shades: [stallShade(timeline)],
      panels: panels[at]!.map((panel) => onScaleOf(like(panel), panel)),
    });
    return column.source;
  });
}
