import { page } from '../page/page.js';
import { bullets, figureView, notesSection, section } from '../views/parts.js';
import { tableView } from '../views/table-view.js';
import { keyedTexts } from '../tables/keyed-text.js';
import { paragraph } from '../tables/to-text.js';
import { type Content, element } from '../text/markup.js';
import { visible } from '../text/visible.js';
import { capacityFigure } from './capacity-figure.js';
import type { Capacity, MachineCapacity } from './capacity.js';
import { asideOn, cautionsOn, scopeOf } from './remarks.js';
import { chiefRows, isLowerBound, recommended, withVariants } from './rows.js';
import { capacityVerdict } from './sentence.js';
import { confirmedTable, curveTable, leastTable } from './tables.js';
import { nameOf, sizeText } from './wording.js';

const HOW_TO_READ =
  'Each dot is a run, and the large mark is the least memory that keeps within the slowdown. ' +
  'Slower runs than the plot shows are in the tables below.';

function headingOf(of: MachineCapacity, study: Capacity): string {
  const size = sizeText(of.settings!.installedBytes);
  const standing = of.confirmed ? 'confirmed' : 'predicted';
  const least = !of.confirmed && isLowerBound(of) ? 'at least ' : '';
  return `Settings for ${nameOf(of, study)} in ${least}${size}, as ${standing}`;
}

const caveatsOf = (machines: readonly MachineCapacity[]): string[] => [
  ...new Set(machines.map(({ settings }) => settings!.caveat)),
];

function settingsView(study: Capacity): Content {
  const machines = recommended(study);
  const views = machines.map((of) => [
    element('h3', {}, headingOf(of, study)),
    of.settings!.snippets.map(({ text }) =>
      element(
        'pre',
        {},
        text.split('\n').map((line) => [line, { source: '\n' }]),
      ),
    ),
  ]);
  return machines.length > 0 && section('Settings', caveatsOf(machines).join(' '), views);
}

/** One way to set zswap is enough for a terminal. */
function settingsText(study: Capacity): string[] {
  const machines = recommended(study);
  const blocks = machines.map((of) => {
    const lines = of
      .settings!.snippets.filter(({ kind }) => kind !== 'zswap-boot')
      .flatMap(({ text }) => text.split('\n'))
      .map((line) => `  ${visible(line)}\n`);
    return paragraph(`${headingOf(of, study)}:`) + lines.join('');
  });
  return [...blocks, ...caveatsOf(machines).map((caveat) => paragraph(caveat))];
}

/** The plot of slowdown against memory, as an SVG file. */
export const renderCapacityFigure = (study: Capacity): string =>
  `${capacityFigure(study).svg.source}\n`;

/** The page of `mxtlab capacity`. */
export function renderCapacity(study: Capacity): string {
  const least = leastTable(study, study.machines.flatMap(withVariants));
  const runs = [confirmedTable(study), curveTable(study)].filter(({ rows }) => rows.length > 0);
  const body = [
    element('p', { class: 'verdict long' }, capacityVerdict(study)),
    element('p', { class: 'help' }, scopeOf(study)),
    bullets(cautionsOn(study), 'notes'),
    runs.length > 0 &&
      section('Slowdown against memory', HOW_TO_READ, figureView(capacityFigure(study))),
    section(least.title, '', tableView(least, 0)),
    settingsView(study),
    runs.map((table, at) => section(table.title, '', tableView(table, at + 1))),
    notesSection(asideOn(study)),
  ];
  return page('mxtlab: how much memory it needs', body, { tables: [least, ...runs] });
}

/** The same for an 80-column terminal. */
export function renderCapacityText(study: Capacity): string {
  const cautions = cautionsOn(study).map((caution) => paragraph(caution, '  '));
  return [
    paragraph(capacityVerdict(study)),
    ...(cautions.length > 0 ? [cautions.join('')] : []),
    paragraph(scopeOf(study)),
    ...keyedTexts([leastTable(study, chiefRows(study))]),
    ...settingsText(study),
  ].join('\n');
}
