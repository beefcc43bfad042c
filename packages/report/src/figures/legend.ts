import { element, type Content } from '../text/markup.js';
import { label, onLines, rule, textWidth, tooltip, WIDTH } from './figure.js';
import { marker, stroke, type Pen } from './pens.js';

export interface Key {
  readonly text: string;
  /** Draws the sample, centred on a point. */
  draw(x: number, y: number): Content;
}

export const lineKey = (text: string, pen: Pen): Key => ({
  text,
  draw: (x, y) => rule(x - 11, y, x + 11, y, stroke(pen)),
});

export const markerKey = (text: string, pen: Pen): Key => ({
  text,
  draw: (x, y) => marker(x, y, pen),
});

export const areaKey = (text: string, fill: string, opacity = 1): Key => ({
  text,
  draw: (x, y) =>
    element('rect', { x: x - 9, y: y - 6, width: 18, height: 12, fill, 'fill-opacity': opacity }),
});

const [ROW, LINE] = [19, 13];
/** Where there is no Helvetica or Arial, the text is set in a wider face. */
const ROOM = 1.1;

/** Keys in rows from `left`, the first centred on `top`. `bottom` is the middle of the last row. */
export function legend(
  keys: readonly Key[],
  left: number,
  top: number,
  { indent = 0, width = WIDTH } = {},
) {
  let x = left + indent;
  let y = top;
  const content = keys.map((key) => {
    const lines = onLines(key.text, (width - left - 36) / ROOM, 3);
    const length = 28 + ROOM * Math.max(...lines.map(textWidth));
    const isWhole = lines.join(' ') === key.text;
    if (x > left && (lines.length > 1 || x + length > width - 4)) [x, y] = [left, y + ROW];
    const drawn = [
      key.draw(x + 11, y),
      lines.map((line, at) =>
        label(x + 28, y + 4 + at * LINE, [line, !isWhole && tooltip(key.text)]),
      ),
    ];
    x = lines.length > 1 ? width : x + length + 10;
    y += (lines.length - 1) * LINE;
    return drawn;
  });
  return { content, bottom: y };
}
