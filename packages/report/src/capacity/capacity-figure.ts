import { bottomAxis, leftAxis } from '../figures/axes.js';
import {
  atBothWidths,
  FAINT,
  type Figure,
  figure,
  flushRight,
  label,
  MUTED,
  rule,
  shortened,
  tooltip,
  WIDTH,
} from '../figures/figure.js';
import { type Key, legend } from '../figures/legend.js';
import { cross, marker, type Pen, pens, stroke } from '../figures/pens.js';
import { linearScale, roundOut, type Scale } from '../figures/scale.js';
import { type Content, element, rounded } from '../text/markup.js';
import { fixed } from '../text/phrases.js';
import type { Capacity, CapacityPoint, CapacityRange } from './capacity.js';
import { chiefRows, isLowerBound } from './rows.js';
import { allowance, MiB, nameOf, predictedText, sizeText } from './wording.js';

const [TOP, BOTTOM] = [26, 306];
const ROW = 22;

/** The plot shows this many times the allowance, as thrashing would flatten the part that decides. */
const HEADROOM = 5;

interface Scales {
  readonly x: Scale;
  readonly y: Scale;
}

/** The line between two sizes, cut off at the top of the plot. A run that died breaks it. */
function segment(from: CapacityPoint, to: CapacityPoint, { x, y }: Scales): string {
  if (from.slowdown === null || to.slowdown === null) return '';
  const [low, high] = [from, to]
    .map(({ installedBytes, slowdown }) => ({ x: x.at(installedBytes / MiB), y: y.at(slowdown!) }))
    .sort((a, b) => b.y - a.y) as [{ x: number; y: number }, { x: number; y: number }];
  if (low.y < TOP) return '';
  const part = high.y < TOP ? (low.y - TOP) / (low.y - high.y) : 1;
  const end = `${rounded(part * (high.x - low.x))} ${rounded(part * (high.y - low.y))}`;
  return `M${rounded(low.x)} ${rounded(low.y)}l${end}`;
}

/** One machine's predictions, or its runs on Linux. */
interface Series {
  readonly name: string;
  readonly pen: Pen;
  readonly points: readonly CapacityPoint[];
  readonly leastBytes: number | null;
  readonly answer: string;
  readonly range?: CapacityRange;
  readonly isLowerBound?: boolean;
  readonly isOnLinux?: boolean;
}

function seriesOf(study: Capacity): Series[] {
  const drawn = chiefRows(study).filter((of) => of.confirmed || of.leastBytes || of.curve[1]);
  return drawn.flatMap((of, at) => {
    const [name, pen] = [nameOf(of, study), pens[at % pens.length]!];
    const { curve, leastBytes, confirmed } = of;
    const bound = isLowerBound(of) ? { isLowerBound: true } : { range: of.range };
    const predicted = { name, pen, points: curve, leastBytes, answer: predictedText(of), ...bound };
    if (!confirmed) return [predicted];
    const onLinux = {
      ...{ name: `${name} on Linux`, pen: { colour: pen.colour, marker: pen.marker } },
      ...{ points: confirmed.runs, leastBytes: confirmed.leastBytes, isOnLinux: true },
      answer: confirmed.leastBytes === null ? 'no size' : sizeText(confirmed.leastBytes),
    };
    return curve.length > 0 ? [predicted, onLinux] : [onLinux];
  });
}

/** What Linux did is drawn heavier than what was predicted, and ringed. */
const lineOf = ({ pen, isOnLinux }: Series) => ({
  ...stroke(pen),
  ...(isOnLinux && { 'stroke-width': 3.2 }),
});

const markOf = ({ pen, isOnLinux }: Series, x: number, y: number): Content => [
  marker(x, y, pen),
  isOnLinux && element('circle', { cx: x, cy: y, r: 9, fill: 'none', stroke: pen.colour }),
];

function curveView(series: Series, scales: Scales): Content {
  const { name, pen, points, leastBytes } = series;
  const line = points.slice(1).map((point, at) => segment(points[at]!, point, scales));
  const dots = points.map(({ installedBytes, slowdown, outcome }) => {
    const [x, y] = [scales.x.at(installedBytes / MiB), scales.y.at(slowdown ?? 1)];
    if (y < TOP) return undefined;
    const drawn =
      slowdown === null
        ? cross(x, TOP, pen.colour)
        : installedBytes === leastBytes
          ? markOf(series, x, y)
          : element('circle', { cx: x, cy: y, r: series.isOnLinux ? 3.4 : 2.2, fill: pen.colour });
    const result = slowdown === null ? outcome : fixed(slowdown, 3);
    return element('g', {}, tooltip(`${name} in ${sizeText(installedBytes)}: ${result}`), drawn);
  });
  return [element('path', { d: line.join(''), ...lineOf(series) }), dots];
}

const arrow = (x: number, y: number, length: number, colour: string): Content =>
  element('path', {
    d: `M${rounded(x)} ${y}h${rounded(length)}m-6-4l6 4l-6 4`,
    ...{ fill: 'none', stroke: colour, 'stroke-width': 1.4 },
  });

/** Under the plot and on its scale: the least memory, on a bar as long as its uncertainty. */
function answerView(series: Series, x: Scale, y: number): Content {
  const { name, pen, leastBytes, range } = series;
  const [left, right] = x.pixels;
  const at = (bytes: number | null) => Math.min(right, x.at((bytes ?? Infinity) / MiB));
  const bar = { stroke: pen.colour, 'stroke-width': 6, 'stroke-opacity': 0.35 };
  return [
    label(left - 7, y + 4, [shortened(name, left - 4), tooltip(name)], flushRight),
    rule(left, y, right, y, { stroke: FAINT }),
    range && rule(at(range.lowBytes), y, at(range.highBytes), y, bar),
    series.isLowerBound && arrow(at(leastBytes), y, right - at(leastBytes), pen.colour),
    leastBytes !== null && markOf(series, at(leastBytes), y),
  ];
}

/** Slowdown against installed memory, for each machine. */
export const capacityFigure = (study: Capacity): Figure =>
  atBothWidths((width) => draw(study, width));

function draw(study: Capacity, width: number): Figure {
  const isNarrow = width < WIDTH;
  const [left, right] = [isNarrow ? 104 : 168, width - 20];
  const { allowedSlowdown } = study;
  const { wholeBytes } = study.confirmation ?? study;
  const title = `Slowdown against memory for ${study.workload}`;
  const series = seriesOf(study);
  if (series.length === 0) {
    return figure(
      title,
      [width, 2 * TOP],
      [label(8, TOP + 4, 'No size can be given.', { fill: MUTED })],
    );
  }
  const points = series.flatMap((each) => each.points);
  const sizes = [
    ...points.map(({ installedBytes }) => installedBytes),
    ...series.map(({ range }) => range?.highBytes ?? 0),
  ];
  const x = linearScale(
    [0, (1.04 * Math.max(wholeBytes, ...sizes)) / MiB],
    [left, right],
    isNarrow ? 4 : 8,
  );
  const fastest = Math.min(1, ...points.map(({ slowdown }) => slowdown ?? 1));
  const slowest = 1 + HEADROOM * (allowedSlowdown - 1);
  const y = linearScale([fastest, roundOut([1, slowest], 5)[1]], [BOTTOM - 8, TOP], 5);
  const rowAt = (at: number): number => BOTTOM + 62 + at * ROW;
  const [wholeX, allowedY] = [x.at(wholeBytes / MiB), y.at(allowedSlowdown)];
  const guide = { stroke: MUTED, 'stroke-dasharray': '4 4' };

  const keyOf = (of: Series): Key => ({
    text: `${of.name}: ${of.answer}`,
    draw: (atX, atY) => [rule(atX - 12, atY, atX + 12, atY, lineOf(of)), markOf(of, atX, atY)],
  });
  const died: Key = { text: 'died, or was given up', draw: (atX, atY) => cross(atX, atY, MUTED) };
  const uncertain: Key = {
    text: 'best to worst inputs',
    draw: (atX, atY) =>
      rule(atX - 11, atY, atX + 11, atY, {
        stroke: MUTED,
        'stroke-width': 6,
        'stroke-opacity': 0.35,
      }),
  };
  const keys = legend(
    [
      ...series.map(keyOf),
      ...(series.some(({ range }) => range) ? [uncertain] : []),
      ...(points.some(({ slowdown }) => slowdown === null) ? [died] : []),
    ],
    isNarrow ? 8 : left,
    rowAt(series.length) + 8,
    { width },
  );
  return figure(
    title,
    [width, keys.bottom + 16],
    [
      leftAxis(y, left, right, 'run time over that with ample DRAM'),
      bottomAxis(x, BOTTOM, 'installed memory (MiB)'),
      rule(left, allowedY, right, allowedY, guide),
      label(left + 6, allowedY - 5, `within ${allowance(study)}`, { fill: MUTED }),
      rule(wholeX, TOP - 6, wholeX, BOTTOM, guide),
      label(Math.max(left + 110, wholeX + 14), TOP - 11, `whole: ${sizeText(wholeBytes)}`, {
        ...flushRight,
        fill: MUTED,
      }),
      series.map((of, at) => [curveView(of, { x, y }), answerView(of, x, rowAt(at))]),
      keys.content,
    ],
  );
}
