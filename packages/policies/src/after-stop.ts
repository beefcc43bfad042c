import type { MachineFacts } from '@mxtlab/vmm';

/** What can still take sectors once a policy has decided to stop every process. */
export interface BytesAfterStop {
  /** The L3's dirty lines. */
  readonly l3: number;
  /** Stores until the stop holds, and what each CPU has begun: a page cleared and a line stored. */
  readonly reaction: number;
  /** Reads from the disk, and the demotions that DRAM's kswapd has yet to make. */
  readonly transfers: number;
}

/** `delaySeconds` is the time until the stop holds. docs/evidence/findings.md has the derivation. */
export function bytesAfterStop(
  machine: MachineFacts,
  delaySeconds: number,
  writeBytesPerSecond = machine.maxWriteBytesPerSecond,
): BytesAfterStop {
  const { pageBytes } = machine;
  const movingPages = machine.maxIncomingPages + (machine.maxDemotedPages ?? 0);
  return {
    l3: machine.l3Bytes,
    reaction: writeBytesPerSecond * delaySeconds + 2 * machine.cpus * pageBytes,
    transfers: movingPages * pageBytes + machine.diskBytesPerSecond * delaySeconds,
  };
}
