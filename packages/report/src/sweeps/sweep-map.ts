import {
  bold,
  centred,
  COLUMN,
  type Figure,
  figure,
  flushRight,
  INK,
  label,
  MUTED,
  shortened,
  tooltip,
} from '../figures/figure.js';
import { DEAD } from '../figures/heat-map.js';
import { largest, smallest } from '../statistics/estimate.js';
import { element, rounded } from '../text/markup.js';
import type { Sweep } from './find-sweeps.js';

const [LEFT, RIGHT, TOP] = [76, COLUMN - 8, 26];
const [LIGHT, DARK] = [
  [244, 248, 251],
  [74, 160, 214],
] as const;

const colourAt = (share: number): string =>
  `rgb(${LIGHT.map((value, at) => Math.round(value + (DARK[at]! - value) * share)).join()})`;

const printed = (value: number): number => Number(value.toPrecision(3));

const digits = (value: number): string =>
  value >= 1e4
    ? `${printed(value / 1000)}k`
    : value >= 100 || value === 0
      ? String(printed(value))
      : value.toPrecision(3);

/** One metric over two parameters. Each cell is one trial's mean over the seeds. */
export function sweepMap(
  { name, parameter, rowParameter = '', values, metrics, rows }: Sweep,
  metric: number,
): Figure {
  const width = (RIGHT - LEFT) / values.length;
  const height = rows.length > 10 ? 16 : 26;
  const bottom = TOP + rows.length * height;
  const all = rows.flatMap(({ points }) =>
    points.flatMap((point) => point?.figures[metric]?.value ?? []),
  );
  // A difference too small to print gets no colour of its own.
  const [least, most] = [printed(smallest(all)), printed(largest(all))];
  const size = Math.min(11, width / 3.3);
  const cells = rows.toReversed().map((row, at) => {
    const y = TOP + at * height;
    const drawn = row.points.map((point, column) => {
      if (!point) return undefined;
      const { value, interval } = point.figures[metric] ?? {};
      const deaths = point.died === point.runs ? 'died' : `${point.died}/${point.runs}×`;
      const text = point.died > 0 ? deaths : value === undefined ? '-' : digits(value);
      const fill =
        point.died > 0
          ? DEAD
          : value === undefined
            ? '#fff'
            : colourAt((printed(value) - least) / (most - least || 1));
      const where = `${parameter}=${values[column]}, ${rowParameter}=${row.name}`;
      const x = LEFT + column * width;
      const ink = { ...centred, 'font-size': size, fill: point.died > 0 ? '#fff' : INK };
      return element(
        'g',
        {},
        tooltip(`${where}: ${text}${interval ? ` [${interval.map(digits).join(', ')}]` : ''}`),
        element('rect', { x: x + 0.5, y: y + 0.5, width: width - 1, height: height - 1, fill }),
        size >= 7 && label(x + width / 2, y + height / 2 + 4, text, ink),
      );
    });
    return [
      label(LEFT - 6, y + height / 2 + 4, shortened(row.name, 48), { ...flushRight, fill: MUTED }),
      drawn,
    ];
  });
  const every = Math.ceil(
    Math.min(60, 7 * largest(values.map(({ length }) => length)) + 6) / width,
  );
  const middle = rounded(Math.max(74, (TOP + bottom) / 2));
  const hasPartial = rows.some(({ points }) =>
    points.some((it) => it && it.died > 0 && it.died < it.runs),
  );
  const key = `${least === most ? 'the same throughout' : `darker is more: ${digits(least)} to ${digits(most)}`}${hasPartial ? '; 1/3× is 1 of 3 runs dead' : ''}`;
  return figure(
    `${metrics[metric]} over ${name}`,
    [COLUMN, Math.max(150, bottom + 62)],
    [
      label(LEFT, 17, metrics[metric]!, bold),
      label(0, 0, shortened(rowParameter, 130), {
        ...centred,
        transform: `translate(13 ${middle}) rotate(-90)`,
      }),
      cells,
      values.map(
        (value, at) =>
          at % every === 0 &&
          label(LEFT + (at + 0.5) * width, bottom + 15, shortened(value, Math.max(40, width - 6)), {
            ...centred,
            fill: MUTED,
          }),
      ),
      label((LEFT + RIGHT) / 2, bottom + 34, shortened(parameter, 240), centred),
      label(RIGHT, bottom + 53, key, { ...flushRight, 'font-size': 11, fill: MUTED }),
    ],
  );
}
