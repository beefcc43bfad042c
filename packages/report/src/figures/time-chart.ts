import { largest } from '../statistics/estimate.js';
import { element, type Content } from '../text/markup.js';
import type { Timeline } from '../timelines/timeline.js';
import { bottomAxis } from './axes.js';
import {
  bold,
  figure,
  label,
  MUTED,
  rule,
  shortened,
  textWidth,
  WIDTH,
  type Figure,
} from './figure.js';
import { legend, type Key } from './legend.js';
import { linearScale, type Range, type Scale } from './scale.js';
import { drawPanel, shading, type Panel, type Shade } from './time-panel.js';

/** Where time starts and ends across every chart, so that stacked charts line up. */
export const TIME_PIXELS: Range = [68, WIDTH - 148];

export interface TimeChart {
  readonly title: string;
  /** Default: from 0 to the end of the longest line. */
  readonly zoom?: Range;
  readonly keys?: readonly Key[];
  readonly marks?: Timeline['marks'];
  /** Drawn behind every panel. */
  readonly shades?: readonly Shade[];
  readonly panels: readonly Panel[];
  /** Stalls once more, a strip for each run, since overlaid shades mix. */
  readonly lanes?: readonly (Shade & { readonly text: string })[];
}

/** Each name goes in the first of two rows with room for it, over the others' stems. */
function markNames(marks: Timeline['marks'], x: Scale, bottom: number): Content {
  const ends = [0, 0];
  const placed = marks.flatMap(({ label: name, seconds }) => {
    const at = x.at(seconds);
    const row = ends.findIndex((end) => end < at);
    if (row < 0) return [];
    const text = shortened(name, 120);
    const width = textWidth(text) * 0.86;
    ends[row] = at + width + 5;
    return [{ text, at, width, y: bottom - 4 - row * 12 }];
  });
  return [
    placed.map(({ at, y }) => rule(at, y - 8, at, bottom, { stroke: MUTED, 'stroke-width': 0.5 })),
    placed.map(({ text, at, width, y }) => [
      element('rect', { x: at + 2, y: y - 9, width, height: 11, fill: '#fff' }),
      label(at + 3, y, text, { 'font-size': 10.5, fill: MUTED }),
    ]),
  ];
}

/** Panels stacked over one time axis. */
export function timeChart(chart: TimeChart): Figure {
  const { title, panels, shades = [], lanes = [] } = chart;
  const [left, right] = TIME_PIXELS;
  const ends = panels.flatMap(({ lines }) => lines.map(({ points }) => points.at(-1)?.[0] ?? 0));
  const x = linearScale(chart.zoom ?? [0, largest(ends)], TIME_PIXELS, 7);
  const marks = (chart.marks ?? []).filter(
    ({ seconds }) => seconds >= x.domain[0] && seconds <= x.domain[1],
  );
  const top = chart.keys && legend(chart.keys, left, 16);
  const content: Content[] = [top?.content];
  let y = top ? top.bottom + 4 : -6;

  panels.forEach((panel, at) => {
    const keys = legend(panel.keys ?? [], left, y + 22, textWidth(panel.heading) * 1.1 + 18);
    content.push(label(left, y + 26, panel.heading, bold), keys.content);
    y = keys.bottom + 14;
    if (at === 0 && marks.length > 0) content.push(markNames(marks, x, (y += 24)));
    const dotted = { stroke: MUTED, 'stroke-width': 0.5, 'stroke-dasharray': '1 3' };
    const last = at === panels.length - 1 && lanes.length === 0;
    content.push(
      shades.map((shade) => shading(shade, x, y, panel.height)),
      marks.map(({ seconds }) => rule(x.at(seconds), y, x.at(seconds), y + panel.height, dotted)),
      drawPanel(panel, x, y),
      bottomAxis(x, (y += panel.height), last ? 'simulated time (s)' : undefined),
    );
  });

  if (lanes.length > 0) {
    content.push(label(left, y + 26, 'Stalls (darker: more of the time)', bold));
    y += 34;
    for (const lane of lanes) {
      content.push(
        element('rect', { x: left, y, width: right - left, height: 11, fill: '#f3f4f6' }),
        shading(lane, x, y, 11),
        label(right + 9, y + 10, shortened(lane.text, WIDTH - right - 16), { 'font-size': 11 }),
      );
      y += 14;
    }
    content.push(bottomAxis(x, y, 'simulated time (s)'));
  }
  const range = { 'data-from': String(x.domain[0]), 'data-to': String(x.domain[1]) };
  return figure(title, y + 46, content, range);
}
