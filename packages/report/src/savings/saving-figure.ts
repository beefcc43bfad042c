import { bottomAxis, leftAxis } from '../figures/axes.js';
import {
  atBothWidths,
  bold,
  type Figure,
  figure,
  label,
  MUTED,
  rule,
  shortened,
  textWidth,
  tooltip,
  WIDTH,
} from '../figures/figure.js';
import { legend, markerKey } from '../figures/legend.js';
import { crowdPen, cross, marker, stroke } from '../figures/pens.js';
import { linearScale, type Range, roundOut, type Scale } from '../figures/scale.js';
import { type Estimate, largest, smallest } from '../statistics/estimate.js';
import { type Content, element, rounded } from '../text/markup.js';
import { fixed, listed } from '../text/phrases.js';
import type { SavingCurve, SavingPlot, SavingPoint } from './saving-plots.js';

const [LEFT, TOP, BOTTOM] = [68, 34, 294];

/** It holds 0, where the baseline is. Two seeds can give an interval far too wide to hold. */
function rangeOf(estimates: readonly Estimate[], ticks: number): Range {
  const values = [0, ...estimates.map(({ value }) => value)];
  const ends = estimates.flatMap(({ interval }) => interval ?? []);
  const [least, most] = [smallest(values), largest(values)];
  const room = (most - least) / 2;
  const to = Math.min(most + room, largest([most, ...ends]));
  return roundOut([Math.max(least - room, smallest([least, ...ends])), to + room / 10], ticks);
}

const within = ({ domain, at }: Scale, value: number): number =>
  at(Math.min(domain[1], Math.max(domain[0], value)));

function drawCurve({ points, pen = crowdPen }: SavingCurve, x: Scale, y: Scale): Content {
  const placeOf = (point: SavingPoint) =>
    [x.at(point.slowdownPercent.value), y.at(point.savedPercent.value)] as const;
  const bar = { stroke: pen.colour, 'stroke-opacity': 0.6 };
  const path = points.map((point) => placeOf(point).map(rounded).join(' ')).join('L');
  return [
    points.length > 1 && element('path', { d: `M${path}`, ...stroke(pen) }),
    points.map((point) => {
      const { policy, savedPercent, slowdownPercent } = point;
      const [atX, atY] = placeOf(point);
      const [across, up] = [slowdownPercent.interval, savedPercent.interval];
      return element(
        'g',
        {},
        tooltip(
          `${policy}: ${fixed(savedPercent.value, 1)}% saved, ${fixed(slowdownPercent.value, 3)}% slowdown`,
        ),
        across && rule(within(x, across[0]), atY, within(x, across[1]), atY, bar),
        up && rule(atX, within(y, up[0]), atX, within(y, up[1]), bar),
        marker(atX, atY, pen),
      );
    }),
  ];
}

/** Each swept value beside its point, but for one that would cover another. */
function drawValues(curves: readonly SavingCurve[], x: Scale, y: Scale): Content {
  const taken: { left: number; right: number; base: number }[] = [];
  return curves
    .flatMap(({ points }) => points)
    .map(({ value, savedPercent, slowdownPercent }) => {
      if (value === undefined) return undefined;
      const text = shortened(value, 90);
      const [atX, width] = [x.at(slowdownPercent.value), textWidth(text)];
      const left = atX + 7 + width > x.pixels[1] + 16 ? atX - 7 - width : atX + 7;
      const box = { left, right: left + width, base: y.at(savedPercent.value) + 15 };
      const covers = (other: typeof box): boolean =>
        other.left < box.right && box.left < other.right && Math.abs(other.base - box.base) < 11;
      if (taken.some(covers)) return undefined;
      taken.push(box);
      return label(left, box.base, text, { 'font-size': 11, fill: MUTED });
    });
}

function draw({ setting, baselines, curves }: SavingPlot, width: number): Figure {
  const [right, ticks] = [width - 20, width < WIDTH ? 3 : 6];
  const points = curves.flatMap((curve) => curve.points);
  const x = linearScale(
    rangeOf(
      points.map((it) => it.slowdownPercent),
      ticks,
    ),
    [LEFT, right],
    ticks,
  );
  const y = linearScale(
    rangeOf(
      points.map((it) => it.savedPercent),
      6,
    ),
    [BOTTOM, TOP],
    6,
  );
  const crowd = curves.filter(({ pen }) => !pen).length;
  const keys = legend(
    [
      { text: listed(baselines), draw: (atX, atY) => cross(atX, atY, MUTED) },
      ...curves.flatMap(({ name, pen }) => (pen ? [markerKey(name, pen)] : [])),
      ...(crowd > 0 ? [markerKey(`${crowd} more`, crowdPen)] : []),
    ],
    width < WIDTH ? 8 : LEFT,
    BOTTOM + 60,
    { width },
  );
  return figure(
    `Memory saved against slowdown on ${setting}`,
    [width, keys.bottom + 16],
    [
      label(8, 16, shortened(setting, (width - 16) / 1.15), bold),
      leftAxis(y, LEFT, right, 'DRAM saved (%)'),
      bottomAxis(x, BOTTOM, 'slowdown (%)'),
      cross(x.at(0), y.at(0), MUTED),
      curves.map((curve) => drawCurve(curve, x, y)),
      drawValues(curves, x, y),
      keys.content,
    ],
  );
}

export const savingFigure = (plot: SavingPlot): Figure =>
  atBothWidths((width) => draw(plot, width));
