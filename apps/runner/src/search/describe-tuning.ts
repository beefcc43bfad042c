import { type Table, toText } from '@mxtlab/report';
import type { CheckedSetting, Ground, Score, TuneFindings } from '@mxtlab/studies';

function scoreTable(title: string, ground: Ground, scores: [string, Score][]): Table {
  return {
    title: `${title} ${ground.workloads.join(', ')}; seeds ${ground.seeds.join(', ')}`,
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

const titled = (table: Table): string => `${table.title}\n${toText(table)}`;

/** One line on whether the policy passed its checks. */
export function checkVerdict({ label, heldOut, stress }: CheckedSetting): string {
  const unseen = `${heldOut.runs - heldOut.deaths} of ${heldOut.runs} held-out runs completed`;
  if (stress.runs === 0) return `${label}: ${unseen}.`;
  const stressed =
    stress.failures > 0
      ? `stress broke it (${stress.worstOutcome})`
      : `stress found nothing in ${stress.runs} runs`;
  return `${label}: ${unseen}; ${stressed}.`;
}

export const changesText = ({ winners }: TuneFindings): string =>
  winners
    .map(({ label, changes }) => {
      const values = Object.entries(changes).map(([name, value]) => `${name}=${value}`);
      return `${label}: ${values.join(' ')}`;
    })
    .join('\n');

export function describeTuning(findings: TuneFindings): string {
  const { front, settings, given, winners } = findings;
  const checked = [given, ...winners];
  const scores = (key: 'score' | 'heldOut') =>
    checked.map((each): [string, Score] => [each.label, each[key]]);
  return [
    front.length > 0
      ? `${front.length} of ${settings} settings are on the Pareto front. Its ends and its middle were checked.`
      : `None of ${settings} settings completed every run, so there is no front.`,
    titled(scoreTable('Tuned on', findings.tunedOn, scores('score'))),
    titled(scoreTable('Checked on', findings.checkedOn, scores('heldOut'))),
    changesText(findings),
    checked.map(checkVerdict).join('\n'),
  ]
    .filter((part) => part !== '')
    .map((part) => part.trimEnd())
    .join('\n\n');
}
