import { rounded, type Content } from '../text/markup.js';
import { centred, FAINT, flushRight, label, MUTED, rule, textWidth } from './figure.js';
import type { Scale } from './scale.js';

/** The left axis, with grid lines as far as `right`. */
export function leftAxis(y: Scale, left: number, right: number, title: string): Content {
  const middle = rounded((y.pixels[0] + y.pixels[1]) / 2);
  const widest = Math.max(0, ...y.ticks.map(({ text }) => textWidth(text)));
  const across = rounded(Math.max(12, left - Math.max(50, 1.12 * widest + 14)));
  return [
    y.ticks.map(({ value, text }) => [
      rule(left, y.at(value), right, y.at(value), { stroke: FAINT }),
      label(left - 7, y.at(value) + 4, text, { ...flushRight, fill: MUTED }),
    ]),
    rule(left, y.pixels[0], left, y.pixels[1], { stroke: MUTED }),
    label(0, 0, title, { ...centred, transform: `translate(${across} ${middle}) rotate(-90)` }),
  ];
}

/** Under the axis's middle, or further left if it would otherwise pass the axis's end. */
const middleFor = (title: string, { pixels }: Scale): number =>
  Math.min(
    (pixels[0] + pixels[1]) / 2,
    Math.max(Math.max(...pixels) + 12 - 0.55 * textWidth(title), 0.55 * textWidth(title)),
  );

/** The bottom axis. Without a title it has no numbers either, as above another panel. */
export const bottomAxis = (x: Scale, bottom: number, title?: string): Content => [
  rule(x.pixels[0], bottom, x.pixels[1], bottom, { stroke: MUTED }),
  x.ticks.map(({ value, text }) => [
    rule(x.at(value), bottom, x.at(value), bottom + 4, { stroke: MUTED }),
    title && label(x.at(value), bottom + 17, text, { ...centred, fill: MUTED }),
  ]),
  title && label(middleFor(title, x), bottom + 36, title, centred),
];
