import { page } from '../page/page.js';
import { bullets, figureView, notesSection, section } from '../views/parts.js';
import { tableView } from '../views/table-view.js';
import { BASELINE } from '../statistics/trial.js';
import { keyedTexts } from '../tables/keyed-text.js';
import { paragraph } from '../tables/to-text.js';
import { element } from '../text/markup.js';
import { counted, listed } from '../text/phrases.js';
import { labelled } from '../text/remarks.js';
import type { Sensitivity } from './sensitivity.js';
import { nameOf, pointsOf, sensitivityVerdict } from './sentence.js';
import { comparedMeasuresOf, hasDaemon, type Measure, ownMeasureOf } from './spans.js';
import { givenTable, sensitivityTable, spanTable } from './tables.js';
import { tornadoFigure } from './tornado-figure.js';

const HOW_TO_READ =
  'Each bar shows how far the figure moves as one input goes through its range while the others ' +
  "stay as given. The bar's ends name the input's values. A machine on which either policy died has no speed.";

const scopeOf = ({ machine, workloads, inputs, together }: Sensitivity): string =>
  `The study ran ${listed(workloads, 12)} on the machine ${machine}. It varied ` +
  `${counted(inputs.length, 'uncertain input')} of the model one at a time` +
  `${together.length > 0 ? `, and then all together on ${counted(together.length, 'sampled machine')}` : ''}.`;

/** The baseline is last, as it has no speed of its own. Beside daemons alone, its run time is left out. */
function policiesOf(study: Sensitivity): string[] {
  const others = study.given.map(({ policy }) => policy).filter((policy) => policy !== BASELINE);
  const isPlain =
    others.length > 0 &&
    others.every((policy) => hasDaemon(study, policy)) &&
    ownMeasureOf(study) === 'seconds' &&
    pointsOf(study, BASELINE).every(({ died }) => died === 0);
  return isPlain || others.length === study.given.length ? others : [...others, BASELINE];
}

/** A workload's own note starts with its name. Unlike a warning, it cannot change a verdict. */
const notesOf = ({ notes, workloads }: Sensitivity, areAsides: boolean): string[] =>
  notes.filter((note) => workloads.some((name) => note.startsWith(`${name}: `)) === areAsides);

const noteText = (note: string): string => paragraph(labelled('Note', note), '  ');

/** The page of `mxtlab sensitivity`. */
export function renderSensitivity(study: Sensitivity): string {
  const tables = [givenTable(study), sensitivityTable(study)];
  const drawn = (policy: string): Measure[] => {
    const own = ownMeasureOf(study);
    if (pointsOf(study, policy).every(({ speed }) => speed === null)) return [own];
    const isSaid = own === 'seconds' && hasDaemon(study, policy);
    return [...comparedMeasuresOf(study, policy), ...(isSaid ? [] : [own])];
  };
  const body = [
    element('p', { class: 'verdict long' }, sensitivityVerdict(study)),
    element('p', { class: 'help' }, scopeOf(study)),
    bullets(notesOf(study, false), 'notes'),
    section(tables[0]!.title, '', tableView(tables[0]!, 0)),
    policiesOf(study).map((policy) =>
      section(
        nameOf(study, policy),
        HOW_TO_READ,
        ...drawn(policy).map((measure) => figureView(tornadoFigure(study, policy, measure))),
      ),
    ),
    section(tables[1]!.title, '', tableView(tables[1]!, 1)),
    notesSection(notesOf(study, true)),
  ];
  return page('mxtlab: what the verdicts rest on', body, { tables });
}

const spanTables = (study: Sensitivity) =>
  policiesOf(study).flatMap((policy) =>
    (policy === BASELINE ? [ownMeasureOf(study)] : comparedMeasuresOf(study, policy)).map(
      (measure) => spanTable(study, policy, measure),
    ),
  );

/** The same for an 80-column terminal. */
export const renderSensitivityText = (study: Sensitivity): string =>
  [
    paragraph(sensitivityVerdict(study)),
    ...notesOf(study, false).map(noteText),
    paragraph(scopeOf(study)),
    ...keyedTexts([givenTable(study), ...spanTables(study)]),
    ...notesOf(study, true).map(noteText),
  ].join('\n');
