import { largest } from '../statistics/estimate.js';
import { element } from '../text/markup.js';
import { fixed } from '../text/phrases.js';
import { bottomAxis } from './axes.js';
import {
  atBothWidths,
  FAINT,
  figure,
  flushRight,
  label,
  rule,
  shortened,
  textWidth,
  WIDTH,
  type Figure,
} from './figure.js';
import { areaKey, legend } from './legend.js';
import { pens } from './pens.js';
import { linearScale, roundOut, type Range } from './scale.js';

export interface Bars {
  readonly title: string;
  /** With the unit. */
  readonly axis: string;
  readonly series: readonly string[];
  /** Each has a value for each series. */
  readonly rows: readonly { readonly name: string; readonly values: readonly number[] }[];
  /** Drawn behind the bars, to compare them with. */
  readonly band: { readonly text: string; readonly range: Range };
}

const BAR = 13;
const BAND = '#d9dde3';

export const barFigure = (bars: Bars): Figure => atBothWidths((width) => draw(bars, width));

function draw({ title, axis, series, rows, band }: Bars, width: number): Figure {
  const ticks = width < WIDTH ? 4 : 7;
  const names = rows.map(({ name }) => shortened(name, width / 3.2));
  const left = largest([0, ...names.map(textWidth)]) + 24;
  const keys = legend(
    [...series.map((name, at) => areaKey(name, pens[at]!.colour)), areaKey(band.text, BAND)],
    width < WIDTH ? 8 : left,
    16,
    { width },
  );
  const pitch = series.length * BAR + 10;
  const top = keys.bottom + 16;
  const bottom = top + rows.length * pitch;
  const most = largest([band.range[1], ...rows.flatMap(({ values }) => values)]);
  const x = linearScale(roundOut([0, most * 1.04], ticks), [left, width - 36], ticks);
  const [from, to] = [x.at(band.range[0]), x.at(band.range[1])];
  return figure(
    title,
    [width, bottom + 46],
    [
      keys.content,
      x.ticks.map(({ value }) => rule(x.at(value), top, x.at(value), bottom, { stroke: FAINT })),
      element('rect', { x: from, y: top, width: to - from, height: bottom - top, fill: BAND }),
      rows.map(({ values }, row) => [
        label(left - 8, top + (row + 0.5) * pitch + 4, names[row], flushRight),
        values.map((value, at) => {
          const y = top + row * pitch + 5 + at * BAR;
          const end = x.at(Math.max(0, value));
          const fill = pens[at]!.colour;
          return [
            element('rect', { x: left, y, width: end - left, height: BAR - 1, fill }),
            label(end + 4, y + 10, fixed(value, 2), { 'font-size': 11 }),
          ];
        }),
      ]),
      bottomAxis(x, bottom, axis),
    ],
  );
}
