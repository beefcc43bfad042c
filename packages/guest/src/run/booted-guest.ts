import { type MemoryController, PAGE_BYTES } from '@mxtlab/hw-controller';
import type { Growth, Measurements, PlannedRun, Sample, Threshold } from '@mxtlab/simulator';
import {
  checkedCodec,
  checkedDaemon,
  checkedPolicy,
  heardPolicy,
  Recorder,
  type Supervisor,
  thresholdsOf,
  Witness,
  type WitnessedMachine,
} from '@mxtlab/simulator/engine';
import { Halt, type KernelView, type MachineFacts, machineFacts, Watchdog } from '@mxtlab/vmm';
import { Counters, fileIn, watermarksIn } from '../governor/counters.js';
import { DaemonHost } from '../governor/daemon-host.js';
import { Governor, QUANTUM_SECONDS } from '../governor/governor.js';
import { ProcessTable } from '../governor/process-table.js';
import { GuestError } from '../guest-error.js';
import { type Board, queuePagesOf } from '../machine/board.js';
import type { Message } from '../machine/link.js';
import type { Ports } from '../machine/machine.js';
import type { Report } from '../machine/mailbox.js';
import { Ram } from '../machine/ram.js';
import { Watcher } from '../watcher/watcher.js';
import type { Job } from './job.js';

export interface Start {
  readonly setup: PlannedRun['setup'];
  readonly board: Board;
  readonly controller: MemoryController;
  readonly supervisor: Supervisor;
  readonly job: Job;
  readonly ports: Ports;
  /** What the driver said once the kernel was up. */
  readonly booted: Report;
  /** Its answer to the first interrupt, and how long that took. */
  readonly first: Report;
  readonly answerSeconds: number;
}

/** The model's facts of this machine, with what was measured of the guest in place of assumptions. */
function factsOf(
  { setup, board, controller, first, answerSeconds }: Start,
  zoneinfo: string,
): MachineFacts {
  const { minPages, highPages } = watermarksIn(zoneinfo);
  const { kernel, swap } = setup.machine;
  const options = { cpus: 1, swap, kernel: { ...kernel, model: 'linux-6.12' as const } };
  // An interrupt can be one look late.
  const delaySeconds = answerSeconds + QUANTUM_SECONDS;
  return Object.freeze({
    ...machineFacts(controller.layout, options),
    totalPages: board.pages,
    bootMinPages: minPages,
    bootHighPages: highPages,
    maxWriteBytesPerSecond: first.copyBytesPerSecond,
    spinnerWakeSeconds: delaySeconds,
    stopDelaySeconds: delaySeconds,
  });
}

/** A guest with its policy at work, from the workload's start. Times are seconds since then. */
export class BootedGuest implements WitnessedMachine {
  readonly controller: MemoryController;
  readonly view: Governor;
  readonly daemon: DaemonHost | undefined;
  readonly counters: Counters;
  readonly table: ProcessTable;
  readonly recorder: Recorder;
  readonly witness: Witness;
  readonly knowsProcesses = false;
  readonly thresholds: readonly Threshold[];
  readonly facts: MachineFacts;
  readonly notes = new Set<string>();
  peakPoolBytes = 0;
  report: Report;
  private readonly watcher: Watcher | undefined;
  private readonly watchdog = new Watchdog();

  constructor(readonly start: Start) {
    const { setup, board, controller, supervisor, job, ports, booted, first } = start;
    const zoneinfo = fileIn(booted, '/proc/zoneinfo') ?? '';
    const machine = (this.facts = factsOf(start, zoneinfo));
    const heard = heardPolicy(setup);
    const hasController = machine.physicalBytes > 0;
    this.controller = controller;
    this.report = first;
    this.witness = new Witness(setup.onDecision);
    this.counters = new Counters(first, setup.machine.swap.pool === 'zram');
    this.table = new ProcessTable((id) => job.roleOf(id));
    this.thresholds = hasController ? thresholdsOf(heard, machine, supervisor) : [];
    if (hasController) {
      const codec = checkedCodec(setup.codec, supervisor);
      this.watcher = new Watcher(controller, codec, ports.ram, board.pages);
      if (this.watcher.install() < first.freePages / 2) {
        throw new GuestError(
          'this kernel lacks CONFIG_PAGE_POISONING, by which it marks its free pages',
        );
      }
    }
    this.view = new Governor({
      ...{ machine, controller, counters: this.counters, table: this.table },
      policy: checkedPolicy({ ...setup, policy: heard }, machine, supervisor, this.witness),
      watermarks: watermarksIn(zoneinfo),
      freePages: this.watcher?.freePages,
      tickAt: () => this.daemon?.dueAt,
      note: (text) => this.notes.add(text),
    });
    const daemon = checkedDaemon(setup, machine, supervisor, this.witness);
    this.daemon =
      daemon && new DaemonHost({ daemon, view: this.kernelView, counters: this.counters });
    const levels = this.thresholds.map(({ utilization }) => utilization);
    this.recorder = new Recorder(this, setup.sampleSeconds, levels, this.witness);
    this.witness.watch(this);
  }

  get kernelView(): KernelView {
    return this.view.view;
  }

  get effects(): WitnessedMachine['effects'] {
    const { stoppedSince } = this.view;
    return {
      spinnersAt: stoppedSince,
      throttleAt: stoppedSince,
      pagesChosen: this.report.reclaimedPages,
    };
  }

  processTotals(): ReadonlyMap<number, Growth> {
    return new Map(
      this.table.living.map(({ reading: { id, name, residentPages } }) => [
        id,
        {
          name: this.start.job.roleOf(id)?.name ?? name,
          residentBytes: residentPages * PAGE_BYTES,
        },
      ]),
    );
  }

  get usedPages(): number {
    return this.facts.totalPages - this.report.freePages;
  }

  /** Throws `Halt` if the sectors run out. */
  look({ pages, readPages, incomingBytes }: Message, seconds: number): void {
    this.view.incomingPages = Math.ceil(incomingBytes / PAGE_BYTES);
    try {
      this.watcher?.look(Ram.shown(pages), Ram.shown(readPages));
    } finally {
      this.view.advanceTo(seconds);
    }
  }

  /** Takes the driver's report and answers it. Throws `Halt` if the kernel has killed a process. */
  answer(report: Report): void {
    const { view, daemon, counters, controller } = this;
    this.report = report;
    counters.update(report);
    if (report.files.length > 0) {
      const storedBytes = controller.registers.sur * controller.layout.sectorBytes;
      this.table.update(report, view.seconds, storedBytes);
      this.peakPoolBytes = Math.max(this.peakPoolBytes, counters.poolBytes);
      if (counters.killedProcesses > 0) throw new Halt('out-of-memory');
    }
    const decision = view.answer(report);
    daemon?.hear(report);
    this.start.ports.mailbox.decide(decision, daemon?.decide(view.reportAt));
  }

  /** After each look and report. Gives the outcome if the run is over for want of time or progress. */
  check(): Measurements['outcome'] | undefined {
    const { setup } = this.start;
    const { seconds, utilization } = this.view;
    if (this.recorder.observe() && setup.audit && this.watcher) this.controller.audit();
    const { bytesPerSecond, seekSeconds } = setup.machine.swap;
    const queueSeconds = queuePagesOf(setup.machine) * (seekSeconds + PAGE_BYTES / bytesPerSecond);
    const progress = [{ background: false, progressAt: this.table.progressAt }];
    const gauges = { seconds, utilization, usedPages: this.usedPages };
    if (this.watchdog.isStuck(gauges, progress, queueSeconds)) return 'livelock';
    return seconds >= setup.timeLimitSeconds ? 'time-limit' : undefined;
  }

  writeSample(into: Float64Array, at: number): void {
    into.set(Object.values(this.sample()), at);
  }

  sample(): Sample {
    const { view, counters, controller } = this;
    const { majorFaults, poolBytes, pooledBytes, poolStores, poolLoads } = counters;
    return {
      seconds: view.seconds,
      utilization: view.utilization,
      realBytes: this.usedPages * PAGE_BYTES,
      physicalBytes: controller.registers.sur * controller.layout.sectorBytes,
      fileCacheBytes: counters.fileCachePages * PAGE_BYTES,
      heldBytes: view.heldPages * PAGE_BYTES,
      pagesSwappedOut: counters.pagesSwappedOut,
      pagesSwappedIn: counters.pagesSwappedIn,
      stallSeconds: view.stallSeconds,
      ...(!this.watcher && { majorFaults, poolBytes, pooledBytes, poolStores, poolLoads }),
      ...(counters.hasPressure && { pressureSeconds: counters.pressureSeconds }),
    };
  }
}
