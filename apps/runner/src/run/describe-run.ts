import { compareRuns, explainDeath, toText } from '@mxtlab/report';
import type { Outcome, RunResult, Threshold } from '@mxtlab/simulator';
import { wrapped } from '../wrap.js';
import { figureRows } from './figure-rows.js';
import { hasController } from './machine-kind.js';
import { row, seconds } from './rows.js';

const ENDINGS: Record<Outcome, string> = {
  completed: 'every process finished',
  exhausted: 'the controller ran out of sectors',
  'out-of-memory': 'there was nothing left to reclaim',
  livelock: 'no process could get any further',
  'time-limit': "the scenario's timeLimit was reached",
  failed: 'a plug-in or the engine is at fault',
};

const crossing = ({ name, utilization, crossedSeconds }: Threshold): string =>
  row(
    name,
    `${utilization.toFixed(3)}, ` +
      (crossedSeconds === undefined ? 'never crossed' : `crossed at ${seconds(crossedSeconds)}`),
  );

const processTable = ({ processes, unmeasured }: RunResult): string =>
  toText({
    title: 'Processes',
    columns: [
      { heading: 'process' },
      { heading: 'count', decimals: 0 },
      { heading: 'slowdown', decimals: 2 },
      { heading: 'longest pause (s)', decimals: 3 },
      { heading: 'least progress', decimals: 3 },
      { heading: 'references', decimals: 0 },
    ],
    rows: processes.map((it) => [
      it.name,
      it.count,
      it.slowdown,
      it.longestPauseSeconds,
      it.leastProgress ?? null,
      unmeasured?.includes('references') ? null : it.references,
    ]),
  }).trimEnd();

function remarks(result: RunResult): string[] {
  const { notes, idealised, outcome, summary } = result;
  const idle = `${summary.peakHeldBytes > 0 ? 'The policy never held more memory than was free anyway' : 'No policy ever acted'}: this run says nothing about how one policy differs from another.`;
  return [
    ...notes.map((note) =>
      wrapped(/^Warning: /.exec(note)?.[0] ?? 'Note: ', note.replace(/^Warning: /, '')),
    ),
    ...(idealised
      ? ['Note: This policy is idealised: it sees more than real hardware shows.']
      : []),
    ...(outcome === 'completed' && hasController(result) && !summary.policyActed && !summary.daemon
      ? [wrapped('Warning: ', idle)]
      : []),
  ];
}

const lastMoments = (result: RunResult): string[] =>
  explainDeath(result).map((sentence, at) => row(at === 0 ? 'last moments' : '', sentence));

const OUTPUT_LINES = 10;

function outputOf({ command }: RunResult): string[] {
  const lines = command?.output.trimEnd().split(/\r?\n/).slice(-OUTPUT_LINES) ?? [];
  return lines.join('') === '' ? [] : ['  Its output ends:', ...lines.map((line) => `    ${line}`)];
}

const engineRows = ({ engine, guest }: RunResult): string[] =>
  engine === 'linux'
    ? [row('engine', guest ? `linux ${guest.kernel}, by ${guest.accelerator}` : engine)]
    : [];

/** One run, for an 80-column terminal. */
export function describeRun(result: RunResult): string {
  const { outcome, summary, thresholds, processes } = result;
  const measured = result.timeline.length > 0;
  const strategies = Object.entries(result.strategies).map(
    ([slot, name]) => `${slot}=${name}${result.idleSlots?.includes(slot) ? '(idle)' : ''}`,
  );
  return [
    [
      row('workload', result.workload),
      row(
        'policy',
        (compareRuns([result]).standings[0]!.shownAs ?? result.policy) +
          (result.idealised ? ' (idealised)' : ''),
      ),
      row('strategies', strategies.join(' ')),
      row('machine', result.machine),
      row('seed', String(result.seed)),
      ...engineRows(result),
    ],
    [
      row('outcome', `${outcome} at ${seconds(summary.seconds)}: ${ENDINGS[outcome]}`),
      ...(typeof result.command?.status === 'number'
        ? [row('exit status', String(result.command.status))]
        : []),
      ...(measured ? figureRows(result) : []),
    ],
    lastMoments(result),
    thresholds.map(crossing),
    processes.length > 0 ? [processTable(result).replace(/^/gm, '  ')] : [],
    outputOf(result),
    remarks(result),
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
