import { PAGE_BYTES } from '@mxtlab/hw-controller';
import { fileIn, watermarksIn } from '../governor/counters.js';
import { GuestError } from '../guest-error.js';
import type { Mailbox, Report } from '../machine/mailbox.js';
import type { BootedGuest } from './booted-guest.js';

/** The free pages that a CPU keeps to itself come and go in batches. */
const TOLERANCE_PAGES = 256;

export interface Limits {
  /** What the command can take before the kernel is down to its high watermark. */
  readonly spareBytes: number;
  /** Asked as the run goes on, with what each counter of `/proc/vmstat` has gained. True ends it. */
  isHopeless(vmstat: Readonly<Record<string, number>>): boolean;
}

/** The free pages that no process can have: each zone's high watermark, and all of the lowest zone. */
export function unusablePagesIn(zoneinfo: string): number {
  const zones = zoneinfo.split(/^(?=Node )/m);
  const unusableIn = (zone: string): number =>
    /^Node \d+, zone +DMA\n/.test(zone)
      ? Number(/pages free +(\d+)/.exec(zone)?.[1] ?? 0)
      : watermarksIn(zone).highPages;
  return zones.reduce((sum, zone) => sum + unusableIn(zone), 0);
}

/** Holds a command to so much of a larger guest, and keeps account of what it does there. */
export class Confinement {
  vmstat: Readonly<Record<string, number>> = {};
  readonly peaks = { peakBytes: 0, peakPoolBytes: 0, peakPooledBytes: 0 };
  private freePages = 0;
  private atStart: typeof this.peaks | undefined;

  /** `poolBytes` is the cap on zswap's pool, or 0. */
  constructor(
    private readonly limits: Limits,
    private readonly poolBytes: number,
  ) {}

  setUp(booted: Report, mailbox: Mailbox): void {
    const unusablePages = unusablePagesIn(fileIn(booted, '/proc/zoneinfo') ?? '');
    this.freePages = Math.floor(this.limits.spareBytes / PAGE_BYTES) + unusablePages;
    mailbox.confine(this.freePages, Math.round(this.poolBytes / PAGE_BYTES));
  }

  /** Takes each full report, and says whether to give the run up. */
  isOver({ counters, usedPages, report }: BootedGuest): boolean {
    if (!this.atStart && Math.abs(report.freePages - this.freePages) > TOLERANCE_PAGES) {
      throw new GuestError(`the guest has ${report.freePages} pages free, not ${this.freePages}`);
    }
    const now = {
      peakBytes: usedPages * PAGE_BYTES,
      peakPoolBytes: counters.poolBytes,
      peakPooledBytes: counters.pooledBytes,
    };
    this.atStart ??= now;
    for (const key of ['peakBytes', 'peakPoolBytes', 'peakPooledBytes'] as const) {
      this.peaks[key] = Math.max(this.peaks[key], now[key] - this.atStart[key]);
    }
    this.vmstat = counters.vmstat;
    return this.limits.isHopeless(this.vmstat);
  }
}
