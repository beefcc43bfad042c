import { bottomAxis, leftAxis } from '../figures/axes.js';
import {
  COLUMN,
  type Figure,
  figure,
  label,
  MUTED,
  rule,
  shortened,
  textWidth,
  tooltip,
} from '../figures/figure.js';
import { type Key, legend } from '../figures/legend.js';
import { cross, marker, pens, stroke } from '../figures/pens.js';
import { linearScale, roundOut, type Scale } from '../figures/scale.js';
import { largest, smallest } from '../statistics/estimate.js';
import { element, rounded } from '../text/markup.js';
import type { Sweep } from './find-sweeps.js';
import { numberIn } from './quantity.js';

const [LEFT, RIGHT, HEIGHT] = [72, COLUMN - 12, 160];
const INSET = 22;
const DEATH_ROW = 11;

const spread = (places: readonly number[]): number => {
  const gaps = places.slice(1).map((place, at) => place - places[at]!);
  return largest(gaps) / smallest(gaps);
};

/** Quantities go on whichever of a linear and a logarithmic axis spaces them more evenly. */
function axisFor(values: readonly string[]) {
  const numbers = values.map(numberIn);
  const isNumeric = !numbers.some(Number.isNaN);
  const isLog =
    isNumeric &&
    numbers[0]! > 0 &&
    numbers.at(-1)! >= 4 * numbers[0]! &&
    spread(numbers.map(Math.log)) < spread(numbers);
  const places = isLog ? numbers.map(Math.log) : isNumeric ? numbers : [...values.keys()];
  const [first, last] = [places[0]!, places.at(-1)!];
  const at = (index: number) =>
    LEFT + INSET + ((places[index]! - first) / (last - first || 1)) * (RIGHT - LEFT - 2 * INSET);
  let end = -Infinity;
  const ticks = values.map((value, index) => {
    const text = shortened(value, 60);
    const half = 0.55 * textWidth(text) + 2;
    const fits = at(index) - half >= end;
    if (fits) end = at(index) + half;
    return { value: index, text: fits ? text : '' };
  });
  const x: Scale = { domain: [0, values.length - 1], pixels: [LEFT, RIGHT], ticks, at };
  return { x, isNumeric, isLog };
}

/** One metric against the parameter, with a line for each row and its 95% intervals. */
export function sweepPlot(
  { name, parameter, values, metrics, rows }: Sweep,
  metric: number,
): Figure {
  const { x, isNumeric, isLog } = axisFor(values);
  const dying = rows.filter(({ points }) => points.some((point) => point?.died));
  const top = 12 + dying.length * DEATH_ROW + (dying.length > 0 ? 6 : 0);
  const bottom = top + HEIGHT;
  const estimates = rows.flatMap(({ points }) =>
    points.flatMap((point) => point?.figures[metric] ?? []),
  );
  const [least, most] = [smallest, largest].map((end) =>
    end(estimates.map(({ value }) => value)),
  ) as [number, number];
  // Two seeds can give an interval that would flatten every line. It is then cut at the plot's edge.
  const reach = Math.max(most - least, 0.02 * Math.abs(most));
  const ends = estimates.flatMap(({ interval = [] }) => interval);
  const low = Math.max(least < 0 ? -Infinity : 0, least - reach, smallest([least, ...ends]));
  const high = Math.min(most + reach, largest([most, ...ends]));
  const y = linearScale(roundOut([low, Math.max(high, low + reach / 2)], 4), [bottom, top], 4);
  const within = (value: number) => Math.min(bottom, Math.max(top, y.at(value)));

  const lines = rows.map((row, at) => {
    const pen = pens[at]!;
    const figures = row.points.map((point) => point?.figures[metric]);
    // A line is broken where a run died, and passes over a value that this row was not run at.
    const path = figures.map((estimate, index) => {
      const before = row.points.slice(0, index).findLast(Boolean)?.figures[metric];
      return estimate
        ? `${before ? 'L' : 'M'}${rounded(x.at(index))} ${rounded(y.at(estimate.value))}`
        : '';
    });
    const points = row.points.map((point, index) => {
      const [estimate, across] = [figures[index], x.at(index)];
      const where = [row.name, `${parameter}=${values[index]}`].filter(Boolean).join(', ');
      if (point?.died) {
        const mark = cross(across, 12 + dying.indexOf(row) * DEATH_ROW, pen.colour);
        return element('g', {}, tooltip(`${where}: ${point.died} of ${point.runs} died`), mark);
      }
      if (!estimate) return undefined;
      const [from, to] = estimate.interval?.map(within) ?? [];
      const ink = { stroke: pen.colour };
      const caps = (estimate.interval ?? []).filter((end) => within(end) === y.at(end));
      return element(
        'g',
        {},
        tooltip(`${where}: ${Number(estimate.value.toPrecision(4))}`),
        from !== undefined && rule(across, from, across, to!, ink),
        caps.map((end) => rule(across - 3, y.at(end), across + 3, y.at(end), ink)),
        marker(across, y.at(estimate.value), pen),
      );
    });
    return [isNumeric && element('path', { d: path.join(''), ...stroke(pen) }), points];
  });

  const keyOf = (text: string, at: number): Key => ({
    text,
    draw: (atX, atY) => [
      rule(atX - 11, atY, atX + 11, atY, stroke(pens[at]!)),
      marker(atX, atY, pens[at]!),
    ],
  });
  const keys = legend(
    rows.length > 1 ? rows.map((row, at) => keyOf(row.name, at)) : [],
    8,
    bottom + 56,
    { width: COLUMN },
  );
  return figure(
    `${metrics[metric]} by ${name}`,
    [COLUMN, rows.length > 1 ? keys.bottom + 14 : bottom + 46],
    [
      dying.length > 0 && label(LEFT - 34, 16, 'died', { fill: MUTED }),
      leftAxis(y, LEFT, RIGHT, metrics[metric]!),
      bottomAxis(x, bottom, shortened(parameter, 200) + (isLog ? ' (log scale)' : '')),
      lines,
      keys.content,
    ],
  );
}
