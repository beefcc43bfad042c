import { bottomAxis, leftAxis } from './axes.js';
import { figure, MUTED, rule, tooltip, WIDTH } from './figure.js';
import { legend, lineKey, markerKey } from './legend.js';
import { marker, pens, stroke } from './pens.js';
import { logScale } from './scale.js';
import { element } from '../text/markup.js';

/** A count of pages as the model gives it, and its range on a real kernel. */
export interface Prediction {
  readonly name: string;
  readonly model: number;
  readonly least: number;
  readonly most: number;
}

const NEAR = 0.2;

const [LEFT, RIGHT, TOP, BOTTOM] = [76, WIDTH - 24, 40, 480];
const equalPen = { colour: MUTED, marker: '' };
const nearPen = { ...equalPen, dash: '4 3' };

/** An SVG of predicted against measured, with a marker for each of up to eight named groups. */
export function renderPredictions(
  byGroup: Readonly<Record<string, readonly Prediction[]>>,
): string {
  const pages = Object.values(byGroup)
    .flat()
    .flatMap(({ least, most, model }) => [least, most, model].filter(Boolean));
  const [from, to] = [Math.min(...pages) / 1.3, Math.max(...pages) * 1.3];
  const [x, y] = [logScale([from, to], [LEFT, RIGHT]), logScale([from, to], [BOTTOM, TOP])];
  const diagonal = (factor: number, pen: typeof equalPen) => {
    const [start, end] = [Math.max(from, from / factor), Math.min(to, to / factor)];
    const paint = { ...stroke(pen), 'stroke-width': 0.8 };
    return rule(x.at(start), y.at(start * factor), x.at(end), y.at(end * factor), paint);
  };
  const groups = Object.entries(byGroup).map(([name, group], at) => ({
    name,
    group,
    pen: pens[at]!,
  }));
  const points = groups.map(({ group, pen }) =>
    group.map(({ name, least, most, model }) => {
      const [left, right] = [x.at(Math.max(from, least)), x.at(Math.max(from, most))];
      const height = y.at(Math.max(from, model));
      return element(
        'g',
        {},
        tooltip(name),
        rule(left, height, right, height, { stroke: pen.colour }),
        marker((left + right) / 2, height, pen),
      );
    }),
  );
  const keys = [
    ...groups.map(({ name, pen }) => markerKey(name, pen)),
    lineKey('equal', equalPen),
    lineKey('20% off', nearPen),
  ];
  const drawn = figure(
    'Pages predicted against pages measured',
    [WIDTH, BOTTOM + 48],
    [
      legend(keys, LEFT, 16).content,
      leftAxis(y, LEFT, RIGHT, 'the model (pages)'),
      bottomAxis(x, BOTTOM, 'Linux, with the range of its boots (pages)'),
      diagonal(1, equalPen),
      [1 - NEAR, 1 + NEAR].map((factor) => diagonal(factor, nearPen)),
      points,
    ],
  );
  return `${drawn.svg.source}\n`;
}
