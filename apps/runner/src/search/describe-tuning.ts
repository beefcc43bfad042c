import { type Table, toText } from '@mxtlab/report';
import type { CheckedSetting, Ground, Score, TuneFindings } from '@mxtlab/studies';
import { wrapped } from '../wrap.js';

export const groundText = ({ workloads, seeds }: Ground): string =>
  `${workloads.join(', ')}, with the seed${seeds.length > 1 ? 's' : ''} ${seeds.join(', ')}`;

function scoreTable(title: string, ground: Ground, scores: [string, Score][]): Table {
  return {
    title: `${title} ${groundText(ground)}`,
    columns: [
      { heading: 'policy' },
      { heading: 'completed' },
      { heading: 'mean time (s)', decimals: 2 },
      { heading: 'longest pause (s)', decimals: 3 },
      { heading: 'least headroom', decimals: 4 },
    ],
    rows: scores.map(([label, score]) => [
      label,
      `${score.runs - score.deaths} of ${score.runs}`,
      score.seconds,
      score.longestPauseSeconds,
      score.leastHeadroom,
    ]),
  };
}

export const titled = (table: Table): string =>
  `${wrapped('', table.title)}\n${toText(table).trimEnd()}`;

/** One sentence on whether the policy passed its checks. */
export function checkVerdict({ label, heldOut, stress }: CheckedSetting): string {
  const unseen = `${label} completed ${heldOut.runs - heldOut.deaths} of ${heldOut.runs} runs that it was not tuned on`;
  if (stress.runs === 0) return `${unseen}.`;
  const stressed =
    stress.failures > 0
      ? `A stress search broke it (${stress.worstOutcome})`
      : `A stress search did not break it in ${stress.runs} run${stress.runs > 1 ? 's' : ''}`;
  return `${unseen}. ${stressed}.`;
}

export function changesText({ winners }: TuneFindings): string {
  const lines = winners.map(({ label, changes }) => {
    const values = Object.entries(changes).map(([name, value]) => `${name}=${value}`);
    return wrapped('  ', `${label}: ${values.join(' ')}`);
  });
  return lines.length > 0 ? ['The parameters that were changed', ...lines].join('\n') : '';
}

/** Which of the checked settings did best by each aim, on the runs that none was tuned on. */
function answer({ front, settings, given, winners }: TuneFindings): string {
  if (front.length === 0) return `None of ${settings} settings completed every run.`;
  if (winners.length === 0)
    return `None of ${settings} settings did better than ${given.label} as given.`;
  const [first, ...rest] = [given, ...winners].filter(({ heldOut }) => heldOut.deaths === 0);
  if (!first) return 'No setting completed all the runs that it was not tuned on.';
  const best = (figure: (score: Score) => number, sign: 1 | -1, unit: string): string => {
    const leader = rest.reduce(
      (a, b) => (sign * figure(b.heldOut) < sign * figure(a.heldOut) ? b : a),
      first,
    );
    const text = ({ heldOut }: CheckedSetting) => `${+figure(heldOut).toPrecision(3)}${unit}`;
    const against = leader !== given && first === given ? `, against ${text(given)} as given` : '';
    return `${leader.label} (${text(leader)}${against})`;
  };
  return (
    `On runs that it was not tuned on, the fastest setting is ${best((it) => it.seconds!, 1, ' s')}. ` +
    `The shortest pause is under ${best((it) => it.longestPauseSeconds, 1, ' s')}, and the most ` +
    `headroom under ${best((it) => it.leastHeadroom, -1, '')}.`
  );
}

const methodText = ({ front, settings }: TuneFindings): string =>
  `The search tried ${settings} settings. ${front.length} of them completed every run and were not ` +
  'beaten by another in run time, pause and headroom at once (the Pareto front). The best by each ' +
  'measure and the best compromise were checked. A pause is time in which a process wanted to run ' +
  'and could not. Headroom is the share of physical memory still free at the worst moment.';

export function describeTuning(findings: TuneFindings): string {
  const checked = [findings.given, ...findings.winners];
  const scores = (key: 'score' | 'heldOut') =>
    checked.map((each): [string, Score] => [each.label, each[key]]);
  return [
    wrapped('', answer(findings)),
    checked.map((each) => wrapped('', checkVerdict(each))).join('\n'),
    changesText(findings),
    titled(scoreTable('Tuned on', findings.tunedOn, scores('score'))),
    titled(scoreTable('Checked on', findings.checkedOn, scores('heldOut'))),
    findings.front.length > 0 ? wrapped('', methodText(findings)) : '',
  ]
    .filter((part) => part !== '')
    .join('\n\n');
}
