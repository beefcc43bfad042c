import type { Figure } from '../figures/figure.js';
import { element, type Content, type Markup } from '../text/markup.js';
import { button } from './table-view.js';

export const section = (heading: string, help: string, ...content: Content[]): Markup =>
  element(
    'section',
    {},
    element('h2', {}, heading),
    help && element('p', { class: 'help' }, help),
    content,
  );

export const figureView = ({ title, svg, column }: Figure, id?: string): Markup =>
  element(
    'figure',
    { id },
    element('div', { class: 'drawing' }, svg),
    column && element('template', {}, column),
    element(
      'div',
      { class: 'actions' },
      element('figcaption', {}, title),
      button('svg', 'Save SVG'),
      column && button('column', 'Save for one column'),
    ),
  );

export const options = (names: readonly string[], chosen = 0): Content =>
  names.map((name, at) => element('option', { value: at, selected: at === chosen }, name));

/** A drop-down whose value is the index of the name chosen. */
export const chooser = (id: string, caption: string, names: readonly string[], chosen = 0) =>
  element('label', {}, caption, element('select', { id }, options(names, chosen)));

export const controls = (...content: Content[]): Markup =>
  element('div', { class: 'controls' }, content);

/** Side by side on a wide screen. */
export const pair = (first: Content, second: Content): Markup =>
  element('div', { class: 'pair' }, element('div', {}, first), element('div', {}, second));

export const bullets = (lines: readonly string[], kind: string): Content =>
  lines.length > 0 &&
  element(
    'ul',
    { class: kind },
    lines.map((line) => element('li', {}, line)),
  );

export const notesSection = (notes: readonly string[]): Content =>
  notes.length > 0 && section('Notes', '', bullets(notes, 'notes'));
