import { largest, smallest } from '../statistics/estimate.js';
import type { Point, Span } from '../timelines/series.js';
import { element, rounded, type Content } from '../text/markup.js';
import { leftAxis } from './axes.js';
import { INK, label, MUTED, rule, shortened, textWidth } from './figure.js';
import type { Key } from './legend.js';
import { cross, stroke, type Pen } from './pens.js';
import { linearScale, roundOut, type Range, type Scale } from './scale.js';

export interface Line {
  readonly pen: Pen;
  readonly points: readonly Point[];
  /** Ends in a cross. */
  readonly died?: boolean;
}

/** A horizontal line, named in the right margin. */
export interface Level {
  readonly text: string;
  readonly value: number;
  readonly solid?: boolean;
}

export interface Shade {
  readonly colour: string;
  /** The opacity of a span that is stalled throughout. */
  readonly opacity: number;
  readonly spans: readonly Span[];
}

export interface Panel {
  readonly heading: string;
  /** The title of the vertical axis, with its unit. */
  readonly axis: string;
  readonly height: number;
  readonly keys?: readonly Key[];
  readonly lines: readonly Line[];
  readonly levels?: readonly Level[];
  /** Where the vertical axis starts. Default: 0. `data` follows what is in view. */
  readonly floor?: number | 'data';
  /** The axis reaches at least this far, so that several panels can share a scale. */
  readonly ceiling?: number;
  /** Behind this panel alone. */
  readonly shades?: readonly Shade[];
  /** One of several like panels. Its heading is a name, and is set lighter. */
  readonly isStrip?: boolean;
  /** It is drawn even if it stays at 0. */
  readonly isKept?: boolean;
  /** The times are written under it, as they are under the last panel. */
  readonly hasTimes?: boolean;
}

/** The points in the range, and one more on each side so that the line reaches the edges. */
const around = (points: readonly Point[], [from, to]: Range): Point[] =>
  points.filter(
    ([seconds], at) =>
      (points[at + 1]?.[0] ?? seconds) >= from && (points[at - 1]?.[0] ?? seconds) <= to,
  );

export const shading = ({ colour, opacity, spans }: Shade, x: Scale, y: number, height: number) =>
  spans
    .filter(({ from, to }) => to > x.domain[0] && from < x.domain[1])
    .map(({ from, to, share }) => {
      const left = x.at(Math.max(from, x.domain[0]));
      const width = Math.max(0.5, x.at(Math.min(to, x.domain[1])) - left);
      const paint = { fill: colour, 'fill-opacity': opacity * share };
      return element('rect', { x: left, y, width, height, ...paint });
    });

/** A margin narrower than this has only each level's value, and the chart names it elsewhere. */
export const NAMED_MARGIN = 100;

function drawLevels(levels: readonly Level[], x: Scale, y: Scale, margin: number): Content {
  const [left, right] = x.pixels;
  let above = -Infinity;
  return levels
    .toSorted((a, b) => b.value - a.value)
    .map(({ text, value, solid }) => {
      const at = y.at(value);
      above = Math.max(at, above + 12);
      const pen = solid ? { stroke: INK } : { stroke: MUTED, 'stroke-dasharray': '4 3' };
      return [
        rule(left, at, right, at, { ...pen, 'stroke-width': 0.8 }),
        rule(right, at, right + 7, above, { stroke: MUTED, 'stroke-width': 0.6 }),
        label(
          right + 9,
          above + 4,
          margin < NAMED_MARGIN ? text.split(' ')[0] : shortened(text, margin - 16),
          {
            'font-size': 11,
            fill: pen.stroke,
          },
        ),
      ];
    });
}

/** For a panel that is lower than its axis's title is long. */
const unitOf = (axis: string): string =>
  /\((.+)\)$/.exec(axis)?.[1] ??
  axis.replace(/ of memory$/, '').replace('thousands a second', '1000/s');

export function drawPanel(panel: Panel, x: Scale, top: number, width: number): Content {
  const { height, levels = [], floor = 0, ceiling = [] } = panel;
  const [left, right] = x.pixels;
  const lines = panel.lines.map((line) => ({ ...line, inView: around(line.points, x.domain) }));
  const values = lines
    .flatMap(({ inView }) => inView.map(([, value]) => value))
    .concat(
      levels.map(({ value }) => value),
      ceiling,
    );
  const lowest = floor !== 'data' ? floor : values.length > 0 ? smallest(values) : 0;
  const count = Math.max(2, Math.round(height / 32));
  const y = linearScale(roundOut([lowest, largest(values)], count), [top + height, top], count);
  // Named for its shape, so that figures in one page that share a name share the right clip.
  const clip = `clip-${width}-${top}-${height}`;
  const box = { x: left, y: top - 2, width: right - left + 1, height: height + 3 };
  const pathOf = (points: readonly Point[]) =>
    `M${points.map(([at, value]) => `${rounded(x.at(at))} ${rounded(y.at(value))}`).join('L')}`;
  return [
    leftAxis(y, left, right, textWidth(panel.axis) > height + 16 ? unitOf(panel.axis) : panel.axis),
    drawLevels(levels, x, y, width - right),
    element('clipPath', { id: clip }, element('rect', box)),
    element(
      'g',
      { 'clip-path': `url(#${clip})` },
      lines.map(
        ({ inView, pen }) =>
          inView.length > 0 && element('path', { d: pathOf(inView), ...stroke(pen) }),
      ),
    ),
    lines.map(({ points, pen, died }) => {
      const [seconds, value] = points.at(-1) ?? [NaN, NaN];
      const shown = seconds >= x.domain[0] && seconds <= x.domain[1] && value >= y.domain[0];
      return died && shown && cross(x.at(seconds), y.at(value), pen.colour);
    }),
  ];
}
