import { largest } from '../statistics/estimate.js';
import type { GridCell, SpeedGrid } from './speed-grid.js';
import { element, rounded, type Content } from '../text/markup.js';
import {
  atBothWidths,
  centred,
  figure,
  flushRight,
  INK,
  label,
  MUTED,
  onLines,
  shortened,
  textWidth,
  tooltip,
  WIDTH,
  type Figure,
} from './figure.js';
import { areaKey, legend } from './legend.js';

const ROW = 34;
const [slower, even, faster] = [
  [230, 130, 40],
  [244, 244, 242],
  [60, 150, 210],
] as const;

export const DEAD = '#3b4350';

/** Orange to blue, which colour-blind readers tell apart; full at four times slower or faster. */
function colourOf(speed: number): string {
  const end = speed < 1 ? slower : faster;
  const share = Math.min(1, Math.abs(Math.log2(speed)) / 2) ** 0.75;
  return `rgb(${even.map((value, at) => Math.round(value + (end[at]! - value) * share)).join()})`;
}

const times = (speed: number) => `${speed.toFixed(speed < 10 ? 2 : 0)}×`;

function drawCell(cell: GridCell, x: number, y: number, width: number, name: string): Content {
  const { runs, died, speed, idealised } = cell;
  const roomy = width >= 64;
  const deaths = died === runs ? 'died' : `${died}/${runs}${roomy ? ' died' : ''}`;
  const main = (died > 0 ? deaths : speed ? times(speed) : 'ran') + (idealised ? '*' : '');
  const rest = died > 0 && speed !== undefined && `${roomy ? 'rest ' : ''}${times(speed)}`;
  // The few that survived say little about a strategy that mostly dies.
  const dark = died > 0 && (speed === undefined || died > runs / 2);
  const ink = { ...centred, fill: dark ? '#fff' : INK };
  const size = Math.min(12, width / (died > 0 && died < runs ? 0.58 * main.length : 3.3));
  const box = { x: x + 1, y: y + 1, width: width - 2, height: ROW - 2 };
  const bar = { ...box, y: y + ROW - 5, width: (box.width * died) / runs, height: 4, fill: DEAD };
  return element(
    'g',
    {},
    tooltip(`${name}: ${main}`),
    element('rect', { ...box, fill: dark ? DEAD : speed ? colourOf(speed) : '#fff' }),
    died > 0 && !dark && element('rect', bar),
    label(x + width / 2, y + (rest ? 14 : 21), main, { ...ink, 'font-size': size }),
    rest &&
      label(x + width / 2, y + 26, rest, { ...ink, 'font-size': Math.min(10.5, width / 3.6) }),
  );
}

export const heatMap = (grid: SpeedGrid): Figure => atBothWidths((width) => draw(grid, width));

function draw({ name, baseline, rows, columns }: SpeedGrid, across: number): Figure {
  const isNarrow = across < WIDTH;
  const rowNames = rows.map((row) => onLines(row.name, isNarrow ? 170 : 300, 3));
  const columnNames = columns.map((column) => shortened(column, isNarrow ? 90 : 150));
  const widest = largest([0, ...columnNames.map(textWidth)]);
  const left = largest([60, ...rowNames.flat().map(textWidth)]) * 1.1 + 14;
  const slanted = widest + 6 > (across - left - 12) / columns.length;
  const width = Math.min(220, (across - left - (slanted ? widest * 0.7 : 12)) / columns.length);
  const top = slanted ? widest * 0.72 + 22 : 28;
  const bottom = top + rows.length * ROW;
  const caption = `Speed against ${baseline}:`;
  const keys = legend(
    [
      ...[0.25, 0.5, 1, 2, 4].map((speed) => areaKey(`${speed}×`, colourOf(speed))),
      areaKey('died', DEAD),
    ],
    20,
    bottom + (isNarrow ? 42 : 22),
    { indent: isNarrow ? 0 : 1.1 * textWidth(caption) + 10, width: across },
  );
  const cells = rows.flatMap((row) => row.cells);
  const footnotes = [
    cells.some((cell) => cell?.idealised) && '* includes an idealised policy.',
    cells.some((cell) => cell && !cell.died && !cell.speed) &&
      'ran: completed, with no time to compare it with.',
  ].filter((note) => note !== false);
  return figure(
    `Speed against ${baseline}, ${name}`,
    [across, keys.bottom + 18 * (footnotes.length + 1)],
    [
      columnNames.map((text, at) => {
        const x = rounded(left + (at + 0.5) * width);
        const transform = `translate(${x} ${rounded(top - 6)}) rotate(-45)`;
        return slanted ? label(0, 0, text, { transform }) : label(x, top - 8, text, centred);
      }),
      rows.map((row, at) => [
        rowNames[at]!.map((line, index, { length }) =>
          label(left - 8, top + at * ROW + 21 + 11 * (index - (length - 1) / 2), line, {
            ...flushRight,
            'font-size': length > 1 ? 10.5 : undefined,
          }),
        ),
        row.cells.map((cell, column) => {
          const where = `${row.name}, ${columns[column]}`;
          return (
            cell !== null && drawCell(cell, left + column * width, top + at * ROW, width, where)
          );
        }),
      ]),
      label(20, bottom + 26, caption),
      keys.content,
      footnotes.map((note, at) => label(20, keys.bottom + 24 + 18 * at, note, { fill: MUTED })),
    ],
  );
}
