import { largest } from '../statistics/estimate.js';
import { distinct } from '../statistics/group-by.js';
import { element, type Content } from '../text/markup.js';
import { wrap } from '../text/wrap.js';
import type { Timeline } from '../timelines/timeline.js';
import { bottomAxis } from './axes.js';
import {
  atBothWidths,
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
import { drawPanel, NAMED_MARGIN, shading, type Panel, type Shade } from './time-panel.js';

/** Where time starts and ends across every chart, so that stacked charts line up. */
export const TIME_PIXELS: Range = [68, WIDTH - 148];

/** Stretches of time under the panels, a row for each thing that they are of. */
export interface Lanes {
  readonly heading: string;
  readonly keys?: readonly Key[];
  readonly rows: readonly { readonly text: string; readonly shades: readonly Shade[] }[];
}

export interface TimeChart {
  readonly title: string;
  /** Default: from 0 to the end of the longest line. */
  readonly zoom?: Range;
  readonly keys?: readonly Key[];
  readonly marks?: Timeline['marks'];
  /** Drawn behind every panel. */
  readonly shades?: readonly Shade[];
  readonly panels: readonly Panel[];
  readonly lanes?: Lanes;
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
    if (at + width > x.pixels[1] + 40) return [];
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

const isEmpty = ({ lines, isKept }: Panel): boolean =>
  !isKept && lines.every(({ points }) => points.every(([, value]) => value === 0));

const LETTER = /^\([a-z]\) /;

/** Without those that stay at 0, and with their letters closed up. */
function worthDrawing(panels: readonly Panel[]): Panel[] {
  let letters = 0;
  const nextLetter = () => `(${String.fromCharCode(97 + letters++)}) `;
  return panels
    .filter((panel) => !isEmpty(panel))
    .map((panel) =>
      panel.isStrip ? panel : { ...panel, heading: panel.heading.replace(LETTER, nextLetter) },
    );
}

const TIME = 'simulated time (s)';
const small = { 'font-size': 11 };

function drawLanes({ heading, keys = [], rows }: Lanes, x: Scale, top: number, width: number) {
  const [left, right] = x.pixels;
  const isNarrow = width - right < NAMED_MARGIN;
  const key = legend(keys, left, top + 22, { indent: textWidth(heading) * 1.15 + 18, width });
  const pitch = isNarrow ? 27 : 14;
  const bottom = key.bottom + 12 + rows.length * pitch;
  const drawn = rows.map(({ text, shades }, at) => {
    const y = bottom - (rows.length - at) * pitch + pitch - 14;
    return [
      element('rect', { x: left, y, width: right - left, height: 11, fill: '#f3f4f6' }),
      shades.map((shade) => shading(shade, x, y, 11)),
      isNarrow
        ? label(left, y - 3, shortened(text, width - left - 8), small)
        : label(right + 9, y + 10, shortened(text, width - right - 16), small),
    ];
  });
  return {
    bottom,
    content: [
      label(left, top + 26, heading, bold),
      key.content,
      drawn,
      bottomAxis(x, bottom, TIME),
    ],
  };
}

/** What the figure must also say: the levels that its margin could not name, and what it left out. */
function footnotesOf({ panels }: TimeChart, width: number): string[] {
  const levels = distinct(
    worthDrawing(panels).flatMap(({ levels = [] }) => levels.map(({ text }) => text)),
  );
  const empty = panels.filter(isEmpty).map(({ heading }) => heading.replace(LETTER, ''));
  const letters = Math.floor((width - 16) / 6.2);
  return [
    ...(width < WIDTH && levels.length > 0 ? [`Levels: ${levels.join(', ')}.`] : []),
    ...(empty.length > 0 ? [`At 0 throughout, and not drawn: ${empty.join('; ')}.`] : []),
  ].flatMap((note) => wrap(note, letters));
}

function draw(chart: TimeChart, width: number): Figure {
  const { title, shades = [], lanes } = chart;
  const isNarrow = width < WIDTH;
  // A column is no taller than a page.
  const lower = (panel: Panel): Panel => ({ ...panel, height: Math.round(0.72 * panel.height) });
  const panels = worthDrawing(isNarrow ? chart.panels.map(lower) : chart.panels);
  const pixels: Range = isNarrow ? [62, width - 46] : TIME_PIXELS;
  const [left] = pixels;
  const ends = panels.flatMap(({ lines }) => lines.map(({ points }) => points.at(-1)?.[0] ?? 0));
  const x = linearScale(chart.zoom ?? [0, largest([0, ...ends])], pixels, isNarrow ? 3.5 : 7);
  const marks = (chart.marks ?? []).filter(
    ({ seconds }) => seconds >= x.domain[0] && seconds <= x.domain[1],
  );

  const top = chart.keys && legend(chart.keys, isNarrow ? 8 : left, 16, { width });
  const content: Content[] = [top?.content];
  let y = top ? top.bottom + 4 : -6;
  panels.forEach((panel, at) => {
    const heading = shortened(panel.heading, (width - left - 8) / 1.15);
    const indent = textWidth(heading) * 1.15 + 18;
    if (panel.isStrip) y -= 6;
    const keys = legend(panel.keys ?? [], left, y + 22, { indent, width });
    content.push(label(left, y + 26, heading, panel.isStrip ? {} : bold), keys.content);
    y = keys.bottom + (panel.isStrip ? 11 : 14);
    // A heading over strips.
    if (panel.height === 0) return void (y -= 10);
    if (at === 0 && marks.length > 0) content.push(markNames(marks, x, (y += 24)));
    const dotted = { stroke: MUTED, 'stroke-width': 0.5, 'stroke-dasharray': '1 3' };
    const last = at === panels.length - 1 && !lanes;
    content.push(
      (panel.shades ?? shades).map((shade) => shading(shade, x, y, panel.height)),
      marks.map(({ seconds }) => rule(x.at(seconds), y, x.at(seconds), y + panel.height, dotted)),
      drawPanel(panel, x, y, width),
      bottomAxis(x, (y += panel.height), last || panel.hasTimes ? TIME : undefined),
    );
    if (panel.hasTimes && !last) y += 34;
  });
  if (lanes) {
    const drawn = drawLanes(lanes, x, y, width);
    content.push(drawn.content);
    y = drawn.bottom;
  }
  y += 46;
  for (const note of footnotesOf(chart, width)) {
    content.push(label(isNarrow ? 8 : left, (y += 15) - 5, note, { ...small, fill: MUTED }));
  }
  const range = { 'data-from': String(x.domain[0]), 'data-to': String(x.domain[1]) };
  return figure(title, [width, y], content, range);
}

/** Panels stacked over one time axis. */
export const timeChart = (chart: TimeChart): Figure => atBothWidths((width) => draw(chart, width));
