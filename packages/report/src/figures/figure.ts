import { element, type Attributes, type Content, type Markup } from '../text/markup.js';
import { IDEALISED } from '../text/phrases.js';

/** At the 7 inches of a two-column page, this width makes the text 8 points. */
export const WIDTH = 760;
/** The same text size at the 3⅓ inches of one column. */
export const COLUMN = 360;
const PIXELS_AN_INCH = 108;

export const INK = '#1c2430';
export const MUTED = '#5b6573';
export const FAINT = '#e4e7ec';

export interface Figure {
  /** What it shows, for screen readers and the name of the saved file. */
  readonly title: string;
  readonly svg: Markup;
  /** Laid out again for one column of a paper, if `svg` is wider. */
  readonly column?: Markup;
}

export const atBothWidths = (draw: (width: number) => Figure): Figure => ({
  ...draw(WIDTH),
  column: draw(COLUMN).svg,
});

/** A file of its own. */
export const svgFile = (svg: Markup): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n${svg.source}\n`;

const inches = (pixels: number): string => `${(pixels / PIXELS_AN_INCH).toFixed(3)}in`;

/** Styled by attributes alone, so that it looks the same saved as it does in the page. */
export function figure(
  title: string,
  [width, height]: readonly [number, number],
  content: Content,
  more?: Attributes,
): Figure {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width: width === COLUMN ? inches(width) : width,
    height: width === COLUMN ? inches(height) : height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    'aria-label': title,
    'font-family': "Helvetica, Arial, 'Liberation Sans', sans-serif",
    'font-size': 12,
    fill: INK,
    ...more,
  };
  const paper = element('rect', { width, height, fill: '#fff' });
  return { title, svg: element('svg', attributes, paper, content) };
}

export const label = (x: number, y: number, text: Content, more?: Attributes): Markup =>
  element('text', { x, y, ...more }, text);

export const rule = (x1: number, y1: number, x2: number, y2: number, more?: Attributes): Markup =>
  element('line', { x1, y1, x2, y2, stroke: INK, ...more });

export const tooltip = (text: string): Markup => element('title', {}, text);

export const centred = { 'text-anchor': 'middle' };
export const flushRight = { 'text-anchor': 'end' };
export const bold = { 'font-weight': 'bold' };

/** An estimate, since a figure is laid out without a browser to measure its text. */
export const textWidth = (text: string): number =>
  [...text].reduce(
    (sum, letter) =>
      sum + (/[ .,:;()/fijlrt-]/.test(letter) ? 3.8 : /[a-ln-vx-z\d_]/.test(letter) ? 6.8 : 10),
    0,
  );

/** A name on as many lines as it needs, up to `most`. Only what still does not fit is cut. */
export function onLines(text: string, pixels: number, most: number): string[] {
  const lines: string[] = [];
  // The mark of an idealised policy stays with the word before it.
  for (const word of text.split(/ (?!\(idealised\))/)) {
    const joined = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && (textWidth(joined) <= pixels || lines.length === most))
      lines[lines.length - 1] = joined;
    else lines.push(word);
  }
  return lines.map((line) => shortened(line, pixels));
}

/** Cuts the middle out, since paths and parameter lists differ at their ends. */
export function shortened(text: string, pixels: number): string {
  if (textWidth(text) <= pixels) return text;
  if (text.endsWith(IDEALISED)) {
    return shortened(text.slice(0, -IDEALISED.length), pixels - textWidth(IDEALISED)) + IDEALISED;
  }
  const letters = [...text];
  const cut = (kept: number) =>
    `${letters.slice(0, Math.floor(kept * 0.4)).join('')}…${letters.slice(-Math.ceil(kept * 0.6)).join('')}`;
  let kept = Math.max(1, Math.min(letters.length - 1, Math.floor(pixels / 3.8)));
  while (kept > 1 && textWidth(cut(kept)) > pixels) kept--;
  return cut(kept);
}
