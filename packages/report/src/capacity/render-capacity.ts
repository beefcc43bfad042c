import { page } from '../page/page.js';
import { bullets, figureView, section } from '../page/parts.js';
import { tableView } from '../page/table-view.js';
import { paragraph, toText } from '../tables/to-text.js';
import { element } from '../text/markup.js';
import { capacityFigure } from './capacity-figure.js';
import type { Capacity } from './capacity.js';
import { capacityVerdict } from './sentence.js';
import { curveTable, leastTable } from './tables.js';
import { sizeText, nameOf } from './wording.js';

const HOW_TO_READ =
  'Each dot is a run, and the large mark is the least memory that keeps within the slowdown. Its ' +
  'bar spans the answers with every uncertain input at its best, and at its worst. Slower runs ' +
  'than the plot shows are in the last table.';

const scopeOf = ({ workload, peakBytes, wholeBytes, ampleSeconds }: Capacity): string =>
  `${workload} peaks at ${sizeText(peakBytes)}, and takes ${Number(ampleSeconds.toPrecision(3))} s with ` +
  `ample DRAM. With the kernel's part, ${sizeText(wholeBytes)} holds it whole.`;

function notesOn({ notes, sample, machines, allowedSlowdown }: Capacity): string[] {
  const lucky = machines.flatMap((each) => {
    const point = each.curve.find(
      ({ slowdown }) => slowdown !== null && slowdown <= allowedSlowdown,
    );
    if (!point || point.installedBytes === each.leastBytes) return [];
    return `${nameOf(each)} also keeps within it in ${sizeText(point.installedBytes)}, but not at every size above that.`;
  });
  const model = `The runs simulate one page in ${sample}, on machines as much smaller. A sample of 1 is exact, and slower.`;
  return [...notes, ...(sample > 1 ? [model] : []), ...lucky];
}

/** The plot of slowdown against memory, as an SVG file. */
export const renderCapacityFigure = (study: Capacity): string =>
  `${capacityFigure(study).svg.source}\n`;

/** The page of `mxtlab capacity`. */
export function renderCapacity(study: Capacity): string {
  const [least, curve] = [leastTable(study), curveTable(study)];
  const body = [
    element('p', { class: 'verdict long' }, capacityVerdict(study)),
    element('p', { class: 'help' }, scopeOf(study)),
    bullets(notesOn(study), 'notes'),
    section('Slowdown against memory', HOW_TO_READ, figureView(capacityFigure(study))),
    section(least.title, '', tableView(least, 0)),
    section(curve.title, '', tableView(curve, 1)),
  ];
  return page('mxtlab: how much memory it needs', body, { tables: [least, curve] });
}

/** The same for an 80-column terminal, with the verdict last. */
export const renderCapacityText = (study: Capacity): string =>
  [
    paragraph(scopeOf(study)) +
      notesOn(study)
        .map((note) => paragraph(`Note: ${note}`, '  '))
        .join(''),
    toText(leastTable(study)),
    paragraph(capacityVerdict(study)),
  ].join('\n');
