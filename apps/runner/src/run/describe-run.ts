import { compareRuns, explainDeath, explainReserve, toText } from '@mxtlab/report';
import type { Outcome, RunResult, Summary, Threshold } from '@mxtlab/simulator';
import { wrapped } from '../wrap.js';
import { hasController, hasTier } from './machine-kind.js';

const ENDINGS: Record<Outcome, string> = {
  completed: 'every process finished',
  exhausted: 'the controller ran out of sectors',
  'out-of-memory': 'there was nothing left to reclaim',
  livelock: 'no process could get any further',
  'time-limit': "the scenario's timeLimit was reached",
  failed: 'a plug-in or the engine is at fault',
};

const seconds = (value: number): string => `${value.toFixed(value < 10 ? 3 : 1)} s`;
const mebibytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MiB`;
const count = (value: number): string => String(value).replace(/\B(?=(\d{3})+$)/g, ',');
const row = (name: string, text: string): string => wrapped(`  ${name.padEnd(18)} `, text);

const crossing = ({ name, utilization, crossedSeconds }: Threshold): string =>
  row(
    name,
    `${utilization.toFixed(3)}, ` +
      (crossedSeconds === undefined ? 'never crossed' : `crossed at ${seconds(crossedSeconds)}`),
  );

function controllerFigures(result: RunResult): string[] {
  const { summary, exhaustionUtilization, reserve, guest } = result;
  const exhaustion = `sectors run out at ${exhaustionUtilization.toFixed(4)}`;
  return [
    row('peak utilization', `${summary.peakUtilization.toFixed(4)} (${exhaustion})`),
    row('least headroom', summary.leastHeadroom.toFixed(4)),
    ...(reserve ? [row('reserve', explainReserve(result))] : []),
    row('stalled', seconds(summary.stallSeconds)),
    ...(guest?.stallDelaySeconds === undefined
      ? []
      : [row("stall's delay", `${(1000 * guest.stallDelaySeconds).toFixed(2)} ms at most`)]),
  ];
}

function poolFigures({ summary }: RunResult): string[] {
  const { poolStores = 0, poolLoads = 0, poolSeconds, peakPoolBytes = 0 } = summary;
  if (poolStores === 0) return [];
  const cpu = poolSeconds === undefined ? '' : `, ${seconds(poolSeconds)} of CPU`;
  return [
    row('pool', `${count(poolStores)} stores, ${count(poolLoads)} loads${cpu}`),
    row('largest pool', mebibytes(peakPoolBytes)),
  ];
}

function tierFigures({ summary, dramBytes = 0 }: RunResult): string[] {
  const {
    pagesDemoted = 0,
    refusedDemotions = 0,
    failedDemotions = 0,
    pagesPromoted = 0,
  } = summary;
  const { writeFaults = 0, hintFaults = 0, revocations = 0 } = summary;
  return [
    row('DRAM', `${mebibytes(dramBytes)} in front of the tier`),
    row('pages moved', `${count(pagesDemoted)} demoted, ${count(pagesPromoted)} promoted`),
    row(
      'not demoted',
      `${count(refusedDemotions)} refused, ${count(failedDemotions)} for want of a frame`,
    ),
    row('traps', `${count(writeFaults)} write faults, ${count(hintFaults)} hint faults`),
    row('rights revoked', count(revocations)),
  ];
}

function residence(result: RunResult): string {
  const { summary, dramBytes = 0 } = result;
  const resident = mebibytes(summary.meanResidentBytes);
  if (hasTier(result)) return `${resident} on both nodes`;
  return hasController(result) ? resident : `${resident} of ${mebibytes(dramBytes)} of DRAM`;
}

function figures(result: RunResult): string[] {
  const { summary } = result;
  const moving = hasTier(result) ? `, ${seconds(summary.migrationSeconds ?? 0)} migrating` : '';
  const knows = (figure: keyof Summary): boolean => !result.unmeasured?.includes(figure);
  const misses =
    hasController(result) && knows('l3Misses') ? `, with ${count(summary.l3Misses)} L3 misses` : '';
  return [
    ...(hasController(result) ? controllerFigures(result) : []),
    ...(hasTier(result) ? tierFigures(result) : []),
    row('longest pause', seconds(summary.longestPauseSeconds)),
    row('least progress', `${summary.leastProgress?.toFixed(3)} of a second`),
    row('major faults', count(summary.majorFaults ?? 0)),
    row(
      'pages swapped',
      `${count(summary.pagesSwappedOut)} out, ${count(summary.pagesSwappedIn)} in`,
    ),
    ...poolFigures(result),
    row('mean resident', residence(result)),
    ...(hasController(result) ? [row('most memory held', mebibytes(summary.peakHeldBytes))] : []),
    ...(knows('reclaimSeconds')
      ? [
          row(
            'kernel CPU time',
            `${seconds(summary.zeroingSeconds)} zeroing, ${seconds(summary.reclaimSeconds)} reclaiming${moving}`,
          ),
        ]
      : []),
    ...(knows('references') ? [row('references', count(summary.references) + misses)] : []),
  ];
}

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
    ...(outcome === 'completed' && hasController(result) && !summary.policyActed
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
      ...(measured ? figures(result) : []),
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
