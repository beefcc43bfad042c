import type { RunResult } from '@mxtlab/simulator';
import { deathFigure } from '../death/death-figure.js';
import { explainDeath } from '../death/explain-death.js';
import { type Death, isDeath } from '../death/last-stretch.js';
import { groupBy } from '../statistics/group-by.js';
import { entryOf } from '../statistics/settings.js';
import { type Content, element } from '../text/markup.js';
import { policyName } from '../text/phrases.js';
import { bullets, figureView } from '../views/parts.js';

export const MOST_DEATHS = 8;

const usesPlugin = (run: RunResult): boolean =>
  Object.values(Object(entryOf(run, 'policy'))).some((slot) => Object(slot).plugin);

/** The first seed to die of each policy on each workload. Plug-ins' come first, as the reader's own. */
export const deathsToShow = (runs: readonly RunResult[]): Death[] =>
  groupBy(runs.filter(isDeath), ({ policy, workload, machine }) => [policy, workload, machine])
    .map(([first]) => first)
    .sort((a, b) => Number(usesPlugin(b)) - Number(usesPlugin(a)))
    .slice(0, MOST_DEATHS);

export const stackView = ({ failure }: RunResult): Content =>
  failure?.stack !== undefined &&
  element(
    'pre',
    {},
    failure.stack.split('\n').map((line) => [line, { source: '\n' }]),
  );

export const deathView = (death: Death, setting?: string): Content => [
  bullets(explainDeath(death), 'story'),
  figureView(deathFigure(death, setting)),
];

/** Each can be opened, and the first is. */
export const deathsView = (deaths: readonly Death[], nameOf: (run: RunResult) => string): Content =>
  deaths.map((death, at) => {
    const { outcome, summary, seed } = death;
    const name = `${policyName(death)} on ${nameOf(death)}, seed ${seed}: ${outcome} at ${summary.seconds.toFixed(3)} s`;
    return element(
      'details',
      { open: at === 0 },
      element('summary', {}, name),
      stackView(death),
      deathView(death, nameOf(death)),
    );
  });
