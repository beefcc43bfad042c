import type { Capacity, MachineCapacity } from '@mxtlab/report';
import { isStockReclaim } from '@mxtlab/simulator/engine';
import { type Bench, refuse } from '../../bench.js';
import type { Candidate } from '../candidates.js';
import { plannedAt } from '../resize.js';
import { unsized } from '../size-machine.js';
import { wholeFor } from '../survey.js';
import { LINUX_CODECS, poolOf } from '../variants.js';
import { confirmMachine } from './confirm-machine.js';
import type { ConfirmOptions, LinuxAccount, Vmstat } from './options.js';

const MiB = 2 ** 20;

/** A larger guest takes longer to boot, and the host may not have the memory for it. */
const LEAST_AMPLE_BYTES = 512 * MiB;

/** zram is what most people ask about, so another machine must be predicted to need this much less. */
const CLEAR_LEAD = 0.95;

const NOT_ASKED = 'each takes minutes, so name those that you want with --machine';

export interface Prediction {
  readonly candidates: readonly Candidate[];
  /** Its machines are in the candidates' order. */
  readonly predicted?: Capacity;
  readonly allowed: number;
  readonly bench: Bench;
}

/** Why Linux's counts cannot size this machine. */
function obstacleTo(candidate: Candidate): string | undefined {
  const { dramShare, run } = candidate;
  if (dramShare < 1) return 'the guest cannot time memory behind a controller';
  if (!isStockReclaim(run.setup, 'linux-6.12'))
    return "the guest has only Linux 6.12's own reclaim";
  if (run.strategies.daemon) return 'the guests that confirm a size run no daemon';
  const { codec = 'lz4' } = poolOf(candidate) ?? {};
  return LINUX_CODECS.includes(codec) ? undefined : `Linux has no codec "${codec}"`;
}

/** Refuses a study in which there would be nothing to confirm. */
export function checkConfirmable(candidates: readonly Candidate[]): void {
  if (!candidates.every(obstacleTo)) return;
  const why = `${candidates[0]!.machine} cannot be confirmed, as ${obstacleTo(candidates[0]!)}`;
  refuse('confirm', `${why}; add server, zram or zswap as they come`);
}

function mostPromising(machines: readonly MachineCapacity[]): MachineCapacity {
  const weightOf = ({ leastBytes, certainty, pool }: MachineCapacity): number =>
    (certainty?.kind === 'estimate' ? (leastBytes ?? Infinity) : Number.MAX_SAFE_INTEGER) *
    (pool?.kind === 'zram' ? CLEAR_LEAD : 1);
  return machines.reduce((best, each) => (weightOf(each) < weightOf(best) ? each : best));
}

const hasReclaimed = ({ pgscan_anon = 0, pgscan_file = 0 }: Vmstat): boolean =>
  pgscan_anon + pgscan_file > 0;

/** The command on ever larger machines, until Linux has no cause to reclaim. */
async function withAmpleMemory(
  candidate: Candidate,
  { predicted, bench }: Prediction,
  { onLinux }: ConfirmOptions,
): Promise<LinuxAccount> {
  const wholeBytes = MiB * Math.ceil((predicted?.wholeBytes ?? 0) / MiB);
  for (let bytes = Math.max(LEAST_AMPLE_BYTES, 2 * wholeBytes); ; bytes *= 3) {
    const run =
      plannedAt(candidate, { installedBytes: bytes, wholeBytes: bytes }, bench) ??
      refuse('confirm', 'the command does not fit in the largest machine, of 128 GiB');
    const account = await onLinux({ run, spareBytes: bytes, isHopeless: hasReclaimed });
    const { outcome, failure, vmstat } = account;
    if (hasReclaimed(vmstat)) continue;
    if (outcome === 'completed') return account;
    if (failure?.source === 'guest') throw new Error(failure.message);
    const why = failure?.message ?? `it was ended as ${outcome}`;
    refuse('confirm', `the command fails in the guest, even with ample memory: ${why}`);
  }
}

/** The study with what Linux needed beside what was predicted. */
export async function confirmed(
  prediction: Prediction,
  options: ConfirmOptions,
  cpuSeconds: number,
): Promise<Capacity> {
  const { candidates, predicted, allowed, bench } = prediction;
  const given = predicted?.machines ?? candidates.map((each) => unsized(each));
  const obstacles = candidates.map(obstacleTo);
  const possible = given.filter((_, at) => !obstacles[at]);
  const chosen = options.isSelective ? [mostPromising(possible)] : possible;
  const first = candidates[given.indexOf(chosen[0]!)]!;
  const { vmstat: ample, peakBytes } = await withAmpleMemory(first, prediction, options);
  const wholeBytes = wholeFor(candidates, peakBytes);
  const baseline = { bench, options, allowed, cpuSeconds, wholeBytes, ample };
  const machines: MachineCapacity[] = [];
  for (const [at, machine] of given.entries()) {
    machines.push(
      chosen.includes(machine)
        ? await confirmMachine(candidates[at]!, machine, baseline)
        : { ...machine, unconfirmed: obstacles[at] ?? NOT_ASKED },
    );
  }
  const { command } = options;
  return {
    ...{ workload: `command:${command}`, allowedSlowdown: allowed, peakBytes, wholeBytes },
    ...{ ampleSeconds: cpuSeconds, sample: 1, notes: [], ...predicted },
    machines,
    confirmation: { command, cpuSeconds, peakBytes, wholeBytes },
  };
}
