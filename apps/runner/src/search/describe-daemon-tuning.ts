import type { CheckedSetting, DaemonGoal, Ground, Score, TuneFindings } from '@mxtlab/studies';
import { wrapped } from '../wrap.js';
import { changesText, checkVerdict, groundText, titled } from './describe-tuning.js';

const MOST_FRONT_ROWS = 8;

const percent = (share: number): string => `${+(100 * share).toPrecision(3)}%`;

const FIGURES = [
  { heading: 'DRAM saved (%)', decimals: 1 },
  { heading: 'mean slowdown (%)', decimals: 3 },
  { heading: 'worst slowdown (%)', decimals: 3 },
];

const figuresOf = ({ daemon }: Score) =>
  daemon
    ? [100 * daemon.saved, 100 * (daemon.slowdown - 1), 100 * (daemon.worstSlowdown - 1)]
    : [null, null, null];

const scoreTable = (title: string, ground: Ground, scores: [string, Score][]): string =>
  titled({
    title: `${title} ${groundText(ground)}`,
    columns: [{ heading: 'policy' }, { heading: 'completed' }, ...FIGURES],
    rows: scores.map(([label, score]) => [
      label,
      `${score.runs - score.deaths} of ${score.runs}`,
      ...figuresOf(score),
    ]),
  });

/** What another bound would buy. */
function frontTable({ front }: TuneFindings): string {
  const scores = front.map(({ score }) => score).sort((a, b) => a.daemon!.saved - b.daemon!.saved);
  const shown = Math.min(MOST_FRONT_ROWS, scores.length);
  if (shown < 2) return '';
  const rows = Array.from({ length: shown }, (_, row) =>
    figuresOf(scores[Math.round((row * (scores.length - 1)) / (shown - 1))]!),
  );
  const title = `${shown < scores.length ? `${shown} of the` : 'The'} ${scores.length} settings that no other beats in both saving and slowdown (--json has their values)`;
  return titled({ title, columns: FIGURES, rows });
}

const goalText = (goal: DaemonGoal): string =>
  goal.kind === 'memory'
    ? `The goal was to save most DRAM with no run over ${percent(goal.maxSlowdown)} longer than without the daemon. --max-slowdown sets that bound.`
    : 'The goal was speed, against the same policy without its daemon. With --goal memory it is DRAM saved.';

function answer({ front, settings, winners, given }: TuneFindings, goal: DaemonGoal): string {
  const scores = front.map(({ score }) => score.daemon!);
  if (scores.length === 0) return `None of ${settings} settings completed every run.`;
  if (scores.every(({ movedPages }) => movedPages === 0)) {
    const cause = given.score.daemon?.ticks
      ? 'The daemon woke, so give the same flags to "mxtlab run", whose warning gives the likely cause.'
      : 'As given, its period is longer than the runs: shorten it, or lengthen the workload.';
    return `Warning: None of ${settings} settings gained anything by moving a page. ${cause}`;
  }
  const { label, score, heldOut } = winners[0] ?? given;
  const best = score.daemon;
  const isMet =
    best &&
    (goal.kind === 'speed' || (best.worstSlowdown <= 1 + goal.maxSlowdown && best.saved > 0));
  if (!isMet) return `None of ${settings} settings saved memory within the bound.`;
  const opening = `Of ${settings} settings the best is ${winners[0] ? label : 'the one given'}`;
  const died = heldOut.deaths > 0 && `${heldOut.deaths} of ${heldOut.runs} runs did not complete`;
  const doubt = (flaw: string | false) => (flaw ? ` But in the check that followed, ${flaw}.` : '');
  if (goal.kind === 'speed') {
    const gain = best.slowdown < 1 ? '' : ', so it is no faster than having none';
    return `${opening}, which takes ${best.slowdown.toFixed(3)} times as long as without the daemon${gain}.${doubt(died)}`;
  }
  const isLoose = scores.every(({ worstSlowdown }) => worstSlowdown <= 1 + goal.maxSlowdown);
  const checked = heldOut.daemon?.worstSlowdown ?? 1;
  const over =
    checked > 1 + goal.maxSlowdown &&
    `a run was ${percent(checked - 1)} longer, which is over the bound`;
  return (
    `${opening}, which saves ${percent(best.saved)} of the DRAM in use and lengthens a run by at most ${percent(best.worstSlowdown - 1)}.` +
    doubt(died || over) +
    (isLoose ? ' The bound held nothing back: none of them saved more at a greater slowdown.' : '')
  );
}

/** One line on whether the setting passed its checks. */
export function daemonVerdict(setting: CheckedSetting, goal: DaemonGoal): string {
  const worst = setting.heldOut.daemon?.worstSlowdown;
  if (goal.kind === 'speed' || worst === undefined) return checkVerdict(setting);
  const side = worst <= 1 + goal.maxSlowdown ? 'within' : 'over';
  return `${checkVerdict(setting)} Its worst slowdown there, ${percent(worst - 1)}, is ${side} the bound.`;
}

export function describeDaemonTuning(findings: TuneFindings, goal: DaemonGoal): string {
  const checked = [findings.given, ...findings.winners];
  const scores = (key: 'score' | 'heldOut') =>
    checked.map((each): [string, Score] => [each.label, each[key]]);
  return [
    [answer(findings, goal), goalText(goal)].map((line) => wrapped('', line)).join('\n'),
    checked.map((each) => wrapped('', daemonVerdict(each, goal))).join('\n'),
    changesText(findings),
    scoreTable('Tuned on', findings.tunedOn, scores('score')),
    scoreTable('Checked on', findings.checkedOn, scores('heldOut')),
    goal.kind === 'memory' ? frontTable(findings) : '',
  ]
    .filter((part) => part !== '')
    .join('\n\n');
}
