import { compareRuns, explainDeath, toText } from '@mxtlab/report';
import type { RunResult, Threshold } from '@mxtlab/simulator';
import { wrapped } from '../wrap.js';
import { endingOf } from './endings.js';
import { figureRows } from './figure-rows.js';
import { hasController, hasTier } from './machine-kind.js';
import { row, seconds } from './rows.js';

const crossing = ({ name, utilization, crossedSeconds }: Threshold): string =>
  row(
    name,
    `${utilization.toFixed(3)}, ` +
      (crossedSeconds === undefined
        ? 'never crossed'
        : `first crossed at ${seconds(crossedSeconds)}`),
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
  const idle = `${summary.peakHeldBytes > 0 ? 'The policy never held more memory than was free anyway' : 'No policy ever acted'}, so this run says nothing about how one policy differs from another.`;
  return [
    ...notes.map((note) =>
      wrapped(/^Warning: /.exec(note)?.[0] ?? 'Note: ', note.replace(/^Warning: /, '')),
    ),
    ...(idealised
      ? [
          wrapped(
            'Warning: ',
            'This policy is idealised: it uses information that real hardware does not give.',
          ),
        ]
      : []),
    ...(outcome === 'completed' && hasController(result) && !summary.policyActed && !summary.daemon
      ? [wrapped('Warning: ', idle)]
      : []),
  ];
}

function answer(result: RunResult): string {
  const { outcome, summary, exhaustionUtilization, command, timeline } = result;
  const clock = result.engine === 'linux' ? "on the guest's clock" : 'of simulated time';
  const sentences = [
    `The run ${endingOf(outcome, ` after ${seconds(summary.seconds)} ${clock}`)}.`,
    timeline.length > 0 &&
      hasController(result) &&
      `Utilization, the share of ${hasTier(result) ? "the tier's " : ''}physical memory in use, peaked at ${summary.peakUtilization.toFixed(4)}. ` +
        `This machine dies at ${exhaustionUtilization.toFixed(4)}.`,
    typeof command?.status === 'number' && `The command's exit status was ${command.status}.`,
  ];
  return wrapped('', sentences.filter(Boolean).join(' '));
}

const PROCESS_KEY =
  "A process's lifetime divided by its own CPU time and sleep. It is 1 if nothing held it up.";

const section = (heading: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? [heading, ...lines] : [];

const OUTPUT_LINES = 10;

function outputOf({ command }: RunResult): string[] {
  const lines = command?.output.trimEnd().split(/\r?\n/).slice(-OUTPUT_LINES) ?? [];
  return lines.join('') === '' ? [] : lines.map((line) => `  ${line}`);
}

const engineRows = ({ engine, guest }: RunResult): string[] =>
  engine === 'linux'
    ? [row('engine', guest ? `linux ${guest.kernel}, by ${guest.accelerator}` : engine)]
    : [];

function setupRows(result: RunResult): string[] {
  const { strategies, idleSlots = [], idealised } = result;
  const used = Object.entries(strategies).filter(([slot]) => !idleSlots.includes(slot));
  const policy = compareRuns([result]).standings[0]!.shownAs ?? result.policy;
  return [
    row('workload', result.workload),
    row('policy', policy + (idealised ? ' (idealised)' : '')),
    row('its strategies', used.map((each) => each.join('=')).join(' ')),
    row('machine', result.machine),
    row('seed', String(result.seed)),
    ...engineRows(result),
  ];
}

/** One run, for an 80-column terminal: how it ended, what could change that, and then its figures. */
export function describeRun(result: RunResult): string {
  const { thresholds, processes, timeline } = result;
  const said = remarks(result);
  return [
    [answer(result)],
    said.filter((remark) => remark.startsWith('Warning')),
    section(
      'Its last moments',
      explainDeath(result).map((sentence) => wrapped('  - ', sentence)),
    ),
    section('What was run', setupRows(result)),
    section('What was measured', timeline.length > 0 ? figureRows(result) : []),
    section("The policy's thresholds, as utilizations", thresholds.map(crossing)),
    section(
      'Each process',
      processes.length > 0
        ? [processTable(result).replace(/^/gm, '  '), '', wrapped('  slowdown: ', PROCESS_KEY)]
        : [],
    ),
    section("The end of the command's output", outputOf(result)),
    said.filter((remark) => !remark.startsWith('Warning')),
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
