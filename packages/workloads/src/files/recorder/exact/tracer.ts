import type { Codec } from '@mxtlab/compressor';
import { closeSync, constants, openSync, readSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { PAGE_BYTES } from '../../../step.js';
import { errorCode } from '../../file-error.js';
import { inMemoryDevices } from '../../live/in-memory-devices.js';
import type { Mapping } from '../../live/mappings.js';
import { pause } from '../../live/pause.js';
import { statusOf } from '../../live/process-tree.js';
import type { Sample3 } from '../../recording/format.js';
import { PageTracker } from '../page-tracker.js';
import { SampleQueue } from '../sample-queue.js';
import { Scan } from '../scan.js';
import { EVENT_BYTES } from './events.js';
import { Trace } from './trace.js';

const PROC = '/proc';
/** Where valgrind loads a tool. */
const TOOL = { start: 0x58000000, end: 0x60000000 };
const BUFFER_BYTES = 2 ** 17;
const [IDLE_MS, TURN_MS] = [0.2, 20];

/** A sample is taken when the new pages, or those about to go, are this share of all, and not few. */
const [MOST_CHANGE, FEW_PAGES] = [0.125, 256];
/** Or after this share of the instructions so far, within these bounds. */
const [MOST_WORK, LEAST_INSTRUCTIONS, MOST_INSTRUCTIONS] = [0.15, 2e8, 2e10];

/** A sample whose times are yet to be filled in. */
export interface TracedSample {
  readonly sample: Sample3;
  readonly instructions: number;
}

/**
 * Follows the traced processes, and reads their pages from time to time. They cannot get ahead of
 * it by more than a pipe holds, so they stand still meanwhile.
 */
export class Tracer {
  private readonly trace: Trace;
  private readonly tracker: PageTracker;
  private readonly queue: SampleQueue;
  private readonly work: number[] = [];
  private readonly events: number;
  private readonly answers: number;
  private sampled = { created: 0, instructions: 0 };
  private counts = { processes: 0, hugePages: 0, unmappedPages: 0 };
  private unreadPages = 0;

  constructor(folder: string, codec: Codec, lineBytes: number) {
    // Open at both ends, a pipe neither waits for the other side nor ends when that does.
    const open = (name: string) =>
      openSync(join(folder, name), constants.O_RDWR | constants.O_NONBLOCK);
    [this.events, this.answers] = [open('events'), open('answers')];
    this.tracker = new PageTracker(codec, lineBytes);
    this.queue = new SampleQueue(this.tracker.backlog);
    this.trace = new Trace(inMemoryDevices(`${PROC}/self`), {
      leaving: (pages) => {
        if (this.isMuch(pages) || this.work.length === 0) this.sample();
        writeSync(this.answers, '.');
      },
      worked: () => void (this.isDue() && this.sample()),
    });
  }

  /** Until the command has ended, and all that it said has been heard. */
  async follow(hasEnded: () => boolean): Promise<TracedSample[]> {
    const words = new Uint32Array(BUFFER_BYTES / 4);
    const bytes = new Uint8Array(words.buffer);
    for (let [filled, turnAt] = [0, 0]; ;) {
      const wasOver = hasEnded();
      const read = this.read(bytes.subarray(filled));
      if (read === 0 && wasOver) break;
      if (read === 0 && !this.tracker.backlog.work()) pause(IDLE_MS);
      filled += read;
      const used = EVENT_BYTES * this.trace.follow(words, Math.floor(filled / EVENT_BYTES));
      bytes.copyWithin(0, used, filled);
      filled -= used;
      // What the command left running could fill the pipe for ever.
      if (wasOver && read < BUFFER_BYTES / 4) break;
      if (performance.now() > turnAt) turnAt = await nextTurn(performance.now() + TURN_MS);
    }
    this.queue.add({ ...this.findings(), unreadPages: this.unreadPages });
    return [...this.queue.take(true)].map((sample, at) => ({
      sample,
      instructions: this.work[at]!,
    }));
  }

  close(): void {
    closeSync(this.events);
    closeSync(this.answers);
  }

  private read(into: Uint8Array): number {
    try {
      return readSync(this.events, into);
    } catch (error) {
      if (errorCode(error) === 'EAGAIN') return 0;
      throw error;
    }
  }

  private isMuch(pages: number): boolean {
    return pages >= Math.max(FEW_PAGES, MOST_CHANGE * this.trace.pages.count);
  }

  private isDue(): boolean {
    const { instructions, pages } = this.trace;
    const gap = Math.max(LEAST_INSTRUCTIONS, Math.min(MOST_INSTRUCTIONS, MOST_WORK * instructions));
    return (
      instructions - this.sampled.instructions >= gap ||
      this.isMuch(pages.created - this.sampled.created)
    );
  }

  private sample(): void {
    const { trace, tracker } = this;
    const scan = new Scan(tracker, PROC, { isProgram: (...page) => this.isProgram(...page) });
    for (const pid of trace.spaces.keys()) {
      const [process] = statusOf(pid, PROC);
      // One that was killed has had no time to say so.
      if (process) scan.read(process);
      else trace.end(pid);
    }
    const processes = trace.spaces.size;
    scan.finish();
    this.counts = { processes, hugePages: scan.hugePages, unmappedPages: scan.unmappedPages };
    this.unreadPages = Math.max(this.unreadPages, scan.unreadPages);
    this.queue.add(this.findings(), tracker.endSample());
  }

  /** valgrind's own pages lie in the same process. The program has not used them. */
  private isProgram(pid: number, address: number, { isLocked, region }: Mapping): boolean {
    const page = this.trace.spaces.get(pid)?.pageAt(address / PAGE_BYTES);
    if (page) this.trace.pages.setLocked(page, isLocked);
    // Locking brings pages in without a reference. valgrind maps its heap with every right.
    const isValgrinds =
      region.permissions === 'rwx' || (address >= TOOL.start && address < TOOL.end);
    return page !== undefined || (isLocked && !isValgrinds);
  }

  private findings() {
    const { instructions, pages } = this.trace;
    this.work.push(instructions - this.sampled.instructions);
    this.sampled = { created: pages.created, instructions };
    const times = { seconds: 0, cpuSeconds: 0, costSeconds: 0, watchedSeconds: 0 };
    return { ...times, ...this.counts, looks: [], used: [], depths: pages.takeDepths() };
  }
}
