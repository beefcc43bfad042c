import type { Strategy, Values } from '@mxtlab/vmm';
import { quantity } from '../decoding/quantity.js';
import type { Summary } from '../measurements.js';

export interface Daemon {
  readonly strategy: Strategy<'daemon'>;
  readonly values: Values;
  readonly seconds: number;
}

/** A daemon that looks for cold pages must see a page unused on several wake-ups. */
const FEW_TICKS = 10;
/** Senpai, by default, backs off when tasks wait for this share of the time. */
const NOTICEABLE_PRESSURE = 0.001;

/** What in the run may explain why a daemon woke and gave no order, the likeliest first. */
export function causesOfQuiet({ strategy, values }: Daemon, summary: Summary): string[] {
  const { daemon, meanResidentBytes, pressureSeconds = 0, seconds, failedDemotions } = summary;
  const oversized = Object.entries(strategy.parameters ?? {}).flatMap(([key, { unit }]) =>
    unit === 'bytes' && (values[key] as number) > meanResidentBytes
      ? `Its parameter daemon.${key}, ${quantity('bytes').encode(values[key] as number)}, is more than the memory that was in use on average: try a smaller value.`
      : [],
  );
  const causes = [
    ...oversized,
    daemon!.ticks < FEW_TICKS &&
      `It woke fewer than ${FEW_TICKS} times, which may be too few to find a cold page: shorten its period, or lengthen the workload.`,
    pressureSeconds > NOTICEABLE_PRESSURE * seconds &&
      'Processes were already waiting for memory, which makes some daemons back off: try a workload that fits in DRAM.',
  ].filter((cause) => cause !== false);
  if (causes.length > 0) return causes;
  // Only a machine with two nodes counts failed demotions.
  const orTier =
    failedDemotions === undefined ? ', or it may need a tier, which this machine lacks' : '';
  return [`The workload may have no page that is cold or hot enough for its rule${orTier}.`];
}
