import { explainReserve } from '@mxtlab/report';
import type { RunResult, Summary } from '@mxtlab/simulator';
import { hasController, hasTier } from './machine-kind.js';
import { count, mebibytes, row, seconds } from './rows.js';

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

function daemonFigures(result: RunResult): string[] {
  const { summary, daemonPeriodSeconds } = result;
  const { daemon } = summary;
  if (!daemon) return [];
  const period = daemonPeriodSeconds
    ? ` at a period of ${+daemonPeriodSeconds.toPrecision(4)} s`
    : '';
  const moves = hasTier(result)
    ? `, ${count(daemon.demotedPages)} demoted, ${count(daemon.promotedPages)} promoted`
    : '';
  return [
    row('daemon', `${count(daemon.ticks)} ticks${period}, ${seconds(daemon.cpuSeconds)} of CPU`),
    row(
      'its orders',
      `${count(daemon.orderedPages)} pages: ${count(daemon.reclaimedPages)} reclaimed${moves}`,
    ),
  ];
}

function pressure({ summary, unmeasured }: RunResult): string[] {
  const { pressureSeconds, refaults = 0 } = summary;
  if (pressureSeconds === undefined || unmeasured?.includes('pressureSeconds')) return [];
  const percent = summary.seconds > 0 ? (100 * pressureSeconds) / summary.seconds : 0;
  const share = `${+percent.toPrecision(2)}% of the run`;
  return [
    row('memory pressure', `${seconds(pressureSeconds)} (${share}), ${count(refaults)} refaults`),
  ];
}

function residence(result: RunResult): string {
  const { summary, dramBytes = 0 } = result;
  const resident = mebibytes(summary.meanResidentBytes);
  if (!hasController(result)) return `${resident} of ${mebibytes(dramBytes)} of DRAM`;
  const inDram = summary.meanDramBytes === undefined ? '' : mebibytes(summary.meanDramBytes);
  if (hasTier(result)) return `${resident} on both nodes${inDram && `, ${inDram} of it in DRAM`}`;
  return `${resident}${inDram && `, in ${inDram} of sectors`}`;
}

/** What a run measured, as far as its machine and its engine have it. */
export function figureRows(result: RunResult): string[] {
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
    ...pressure(result),
    ...daemonFigures(result),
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
