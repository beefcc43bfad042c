import { explainReserve } from '@mxtlab/report';
import type { RunResult, Summary } from '@mxtlab/simulator';
import { hasController, hasTier } from './machine-kind.js';
import { count, mebibytes, row, seconds } from './rows.js';

function controllerFigures(result: RunResult): string[] {
  const { summary, reserve, guest } = result;
  return [
    row(
      'least headroom',
      `${summary.leastHeadroom.toFixed(4)} of physical memory was still free at the peak`,
    ),
    ...(reserve ? [row('reserve', explainReserve(result))] : []),
    row(
      'stalled',
      `${seconds(summary.stallSeconds)} in which the policy kept a process from running`,
    ),
    ...(guest?.stallDelaySeconds === undefined
      ? []
      : [
          row(
            "stall's delay",
            `${(1000 * guest.stallDelaySeconds).toFixed(2)} ms at most until the processes stood still`,
          ),
        ]),
  ];
}

function poolFigures({ summary }: RunResult): string[] {
  const { poolStores = 0, poolLoads = 0, poolSeconds, peakPoolBytes = 0 } = summary;
  if (poolStores === 0) return [];
  const cpu = poolSeconds === undefined ? '' : `, ${seconds(poolSeconds)} of CPU`;
  return [
    row(
      'pool',
      `${count(poolStores)} pages compressed into DRAM, ${count(poolLoads)} taken out again${cpu}`,
    ),
    row('largest pool', `${mebibytes(peakPoolBytes)} of DRAM`),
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
    row('DRAM', `${mebibytes(dramBytes)} in front of the compressed tier`),
    row(
      'pages moved',
      `${count(pagesDemoted)} demoted to the tier, ${count(pagesPromoted)} promoted to DRAM`,
    ),
    row(
      'not demoted',
      `${count(refusedDemotions)} refused by the policy, ${count(failedDemotions)} for lack of room on the tier`,
    ),
    row(
      'traps',
      `${count(writeFaults)} write faults (on read-only pages of the tier), ${count(hintFaults)} hint faults (to see which pages are in use)`,
    ),
    row(
      'rights revoked',
      `${count(revocations)} times a page of the tier was made read-only again`,
    ),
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
    row(
      'daemon',
      `woke ${count(daemon.ticks)} times${period}, ${seconds(daemon.cpuSeconds)} of CPU`,
    ),
    row(
      'its orders',
      `${count(daemon.orderedPages)} pages named, of which ${count(daemon.reclaimedPages)} reclaimed${moves}`,
    ),
  ];
}

function pressure({ summary, unmeasured }: RunResult): string[] {
  const { pressureSeconds, refaults = 0 } = summary;
  if (pressureSeconds === undefined || unmeasured?.includes('pressureSeconds')) return [];
  const percent = summary.seconds > 0 ? (100 * pressureSeconds) / summary.seconds : 0;
  const share = `${+percent.toPrecision(2)}% of the run`;
  return [
    row(
      'memory pressure',
      `${seconds(pressureSeconds)} in which a task waited for memory (${share})`,
    ),
    row('refaults', `${count(refaults)} evicted pages were needed again`),
  ];
}

function residence(result: RunResult): string {
  const { summary, dramBytes = 0 } = result;
  const resident = mebibytes(summary.meanResidentBytes);
  if (!hasController(result)) return `${resident} of ${mebibytes(dramBytes)} of DRAM`;
  const inDram = summary.meanDramBytes === undefined ? '' : mebibytes(summary.meanDramBytes);
  if (hasTier(result))
    return `${resident} on DRAM and the tier${inDram && `, ${inDram} of it in DRAM`}`;
  return `${resident}${inDram && `, compressed into ${inDram} of physical memory`}`;
}

/** What a run measured, as far as its machine and its engine have it. */
export function figureRows(result: RunResult): string[] {
  const { summary } = result;
  const moving = hasTier(result) ? `, ${seconds(summary.migrationSeconds ?? 0)} migrating` : '';
  const knows = (figure: keyof Summary): boolean => !result.unmeasured?.includes(figure);
  const misses =
    hasController(result) && knows('l3Misses')
      ? `, of which ${count(summary.l3Misses)} missed the L3 cache`
      : '';
  return [
    ...(hasController(result) ? controllerFigures(result) : []),
    ...(hasTier(result) ? tierFigures(result) : []),
    row(
      'longest pause',
      `${seconds(summary.longestPauseSeconds)} in which a process wanted to run and could not`,
    ),
    row(
      'least progress',
      `${summary.leastProgress?.toFixed(3)} of a process's worst second was free of waiting`,
    ),
    row('major faults', `${count(summary.majorFaults ?? 0)} page faults went to swap`),
    row(
      'pages swapped',
      `${count(summary.pagesSwappedOut)} out to the disk, ${count(summary.pagesSwappedIn)} back in`,
    ),
    ...poolFigures(result),
    ...pressure(result),
    ...daemonFigures(result),
    row('mean resident', residence(result)),
    ...(hasController(result)
      ? [
          row(
            'most memory held',
            `${mebibytes(summary.peakHeldBytes)} that the policy asked the kernel to keep free`,
          ),
        ]
      : []),
    ...(knows('reclaimSeconds')
      ? [
          row(
            'kernel CPU time',
            `${seconds(summary.zeroingSeconds)} zeroing, ${seconds(summary.reclaimSeconds)} reclaiming${moving}`,
          ),
        ]
      : []),
    ...(knows('references')
      ? [row('references', `${count(summary.references)} to memory${misses}`)]
      : []),
  ];
}
