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
import type { Capacity, CapacityPoint, MachineCapacity } from './capacity.js';
import { allowance, sizeText, MiB, nameOf, percentOf } from './wording.js';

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

function curveView(of: MachineCapacity, pen: Pen, scales: Scales): Content {
  const { curve, leastBytes } = of;
  const line = curve.slice(1).map((point, at) => segment(curve[at]!, point, scales));
  const dots = curve.map(({ installedBytes, slowdown, outcome }) => {
    const [x, y] = [scales.x.at(installedBytes / MiB), scales.y.at(slowdown ?? 1)];
    if (y < TOP) return undefined;
    const drawn =
      slowdown === null
        ? cross(x, TOP, pen.colour)
        : installedBytes === leastBytes
          ? marker(x, y, pen)
          : element('circle', { cx: x, cy: y, r: 2.2, fill: pen.colour });
    const result = slowdown === null ? outcome : fixed(slowdown, 3);
    return element(
      'g',
      {},
      tooltip(`${nameOf(of)} in ${sizeText(installedBytes)}: ${result}`),
      drawn,
    );
  });
  return [element('path', { d: line.join(''), ...stroke(pen) }), dots];
}

/** Under the plot and on its scale: the least memory, on a bar as long as its uncertainty. */
function answerView(of: MachineCapacity, pen: Pen, x: Scale, y: number): Content {
  const { leastBytes, range } = of;
  const [left, right] = x.pixels;
  const at = (bytes: number | null) => Math.min(right, x.at((bytes ?? Infinity) / MiB));
  const bar = { stroke: pen.colour, 'stroke-width': 6, 'stroke-opacity': 0.35 };
  return [
    label(left - 7, y + 4, [shortened(nameOf(of), left - 4), tooltip(nameOf(of))], flushRight),
    rule(left, y, right, y, { stroke: FAINT }),
    range && rule(at(range.lowBytes), y, at(range.highBytes), y, bar),
    leastBytes !== null && marker(at(leastBytes), y, pen),
  ];
}

/** Slowdown against installed memory, for each machine. */
export const capacityFigure = (study: Capacity): Figure =>
  atBothWidths((width) => draw(study, width));

function draw(study: Capacity, width: number): Figure {
  const isNarrow = width < WIDTH;
  const [left, right] = [isNarrow ? 76 : 118, width - 20];
  const { machines, allowedSlowdown, wholeBytes } = study;
  const penAt = (at: number): Pen => pens[at % pens.length]!;
  const points = machines.flatMap(({ curve }) => curve);
  const sizes = [
    ...points.map(({ installedBytes }) => installedBytes),
    ...machines.map(({ range }) => range?.highBytes ?? 0),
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

  const keyOf = (of: MachineCapacity, at: number): Key => ({
    text: `${nameOf(of)}: ${of.leastBytes === null ? 'no size' : `${sizeText(of.leastBytes)} (${percentOf(of.leastBytes, study)}%)`}`,
    draw: (atX, atY) => [
      rule(atX - 12, atY, atX + 12, atY, stroke(penAt(at))),
      marker(atX, atY, penAt(at)),
    ],
  });
  const died: Key = { text: 'did not complete', draw: (atX, atY) => cross(atX, atY, MUTED) };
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
      ...machines.map(keyOf),
      ...(machines.some(({ range }) => range) ? [uncertain] : []),
      ...(points.some(({ slowdown }) => slowdown === null) ? [died] : []),
    ],
    isNarrow ? 8 : left,
    rowAt(machines.length) + 8,
    { width },
  );
  return figure(
    `Slowdown against memory for ${study.workload}`,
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
      machines.map((of, at) => [
        curveView(of, penAt(at), { x, y }),
        answerView(of, penAt(at), x, rowAt(at)),
      ]),
      keys.content,
    ],
  );
}
