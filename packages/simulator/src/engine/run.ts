import { withBorrowedResults } from '@mxtlab/compressor';
import { type MemoryController, PAGE_BYTES, SHORTEST_ACCESS_SECONDS } from '@mxtlab/hw-controller';
import { Kernel, nodeFacts, type WakePlan } from '@mxtlab/vmm';
import { LinePool, seededRandom } from '@mxtlab/workloads';
import { hasController, hasDram } from '../machine.js';
import type { Measurements, Outcome, Reserve, Threshold } from '../measurements.js';
import { Witness } from '../witness/witness.js';
import { checkedCodec } from './checked-codec.js';
import { checkedDaemon } from './checked-daemon.js';
import { tierDeciders } from './checked-placement.js';
import { checkedPolicy } from './checked-policy.js';
import { StepChecker } from './checked-step.js';
import { DataPath } from './data-path.js';
import { expectNumber } from './expect.js';
import { heardPolicy, idlePlacement, withoutController } from './idle-slots.js';
import { KernelGauges } from './kernel-gauges.js';
import { memoryOf } from './memory.js';
import { type CheckedPlan, planWorkload } from './plan-workload.js';
import { ProcessTable } from './process-table.js';
import { Recorder } from './recorder.js';
import { reserveFor, type Stop } from './reserve.js';
import type { RunSetup } from './setup.js';
import { summaryOf } from './summary.js';
import { Supervisor } from './supervisor.js';
import { thresholdsOf, unreachable } from './thresholds.js';

/** A machine with its policy and workload, from boot to the end. */
export class Run {
  readonly kernel: Kernel<MemoryController>;
  private readonly supervisor: Supervisor;
  private readonly witness: Witness;
  private readonly recorder: Recorder;
  private readonly processes: ProcessTable;
  private readonly thresholds: readonly Threshold[];
  private readonly wake: WakePlan;
  private readonly stop: Stop | undefined;
  private readonly plan: CheckedPlan;

  constructor(private readonly setup: RunSetup) {
    const { machine, seed } = setup;
    const supervisor = (this.supervisor = new Supervisor(setup.heartbeat));
    const witness = (this.witness = new Witness(setup.onDecision));
    const codec = checkedCodec(withBorrowedResults(setup.codec), supervisor);
    const controller = memoryOf(machine, setup.fidelity === 'bytes' ? codec : undefined);
    const { guarded: facts, home } = nodeFacts(controller, machine);
    const heard = heardPolicy(setup);
    const policy = checkedPolicy({ ...setup, policy: heard }, facts, supervisor, witness);
    this.wake = policy.wake;
    this.thresholds = hasController(machine) ? thresholdsOf(heard, facts, supervisor) : [];
    this.stop = supervisor.wrap('stall', () => {
      const stop = heard.stall.strategy.stopsAll?.(heard.stall.values, facts);
      if (stop) expectNumber('stopsAll().utilization', stop.utilization, 0, 1);
      return stop;
    })();
    const tier =
      controller.dramLayout &&
      tierDeciders(setup, { tier: facts, dram: home }, supervisor, witness);
    const daemon = checkedDaemon(setup, home, supervisor, witness);
    // V8 keeps giving new shapes to objects that start with a spread, which slows a study's later runs.
    const deciders = Object.assign({}, policy, tier, { daemon });
    this.kernel = new Kernel(controller, deciders, {
      cpus: machine.cpus,
      swap: Object.assign({}, machine.swap),
      kernel: Object.assign({}, machine.kernel),
    });
    const levels = this.thresholds.map(({ utilization }) => utilization);
    const gauges = new KernelGauges(this.kernel, (id) => this.processes.names.get(id));
    this.recorder = new Recorder(gauges, setup.sampleSeconds, levels, witness);
    witness.watch(gauges);

    const pool = new LinePool(codec, machine, seededRandom(seed, 'pool'));
    const checker = new StepChecker(pool, controller.linesPerPage);
    const mark = (label: string): void => this.recorder.mark(label);
    const data = new DataPath(controller, pool);
    this.processes = new ProcessTable(this.kernel, data, mark, checker, supervisor);
    this.plan = planWorkload(setup, { controller, pool, checker, supervisor });
  }

  /** Throws `Halt` if the machine dies, and `PartFailure` if a plug-in does. */
  execute(): 'completed' | 'time-limit' {
    const { kernel, recorder, supervisor, plan } = this;
    const { timeLimitSeconds, audit } = this.setup;
    kernel.boot({ ...plan.boot, origin: this.processes.data.originOf(plan.boot.content) });
    for (const program of plan.programs) this.processes.start(program);
    for (;;) {
      if (recorder.observe() && audit) kernel.audit();
      if (kernel.isDone || kernel.clock.seconds >= timeLimitSeconds) break;
      supervisor.beat(kernel.clock.seconds);
      kernel.step(Math.min(recorder.dueAt, timeLimitSeconds));
    }
    if (audit) kernel.audit();
    return kernel.isDone ? 'completed' : 'time-limit';
  }

  measure(outcome: Outcome): Omit<Measurements, 'outcome' | 'failure'> {
    return this.witness.testify(outcome, () => this.figures());
  }

  private figures(): Omit<Measurements, 'outcome' | 'failure'> {
    const { recorder } = this;
    const { view } = this.kernel;
    const { exhaustionUtilization } = view.machine;
    recorder.finish();
    const { processes, l3Misses } = this.processes.close();
    const reserve = this.reserve();
    const summary = summaryOf(this.kernel, recorder, processes, l3Misses);
    const { majorFaults } = this.kernel.statistics;
    const extrapolated = this.processes.extrapolation.finish(summary.seconds, majorFaults);
    const measured = {
      summary: { ...summary, ...(extrapolated && { extrapolated }) },
      processes,
      exhaustionUtilization,
      ...(hasDram(this.setup.machine) && { dramBytes: this.setup.machine.dramBytes }),
      thresholds: recorder.withCrossings(this.thresholds),
      ...(reserve && { reserve }),
      marks: recorder.marks,
      ...(this.plan.doubts.length > 0 && { doubts: this.plan.doubts }),
      notes: [
        ...this.plan.notes,
        ...unreachable(this.thresholds, exhaustionUtilization),
        ...idlePlacement(this.setup),
      ],
      timeline: recorder.timeline,
    };
    if (hasController(this.setup.machine)) return measured;
    return withoutController(measured, this.setup, this.kernel.statistics.pagesChosen);
  }

  private reserve(): Reserve | undefined {
    const { machine } = this.kernel.view;
    // A preloaded page takes its sectors in one fault, which can be quicker than any stores.
    const faultSeconds = Math.max(SHORTEST_ACCESS_SECONDS, this.setup.machine.kernel.faultSeconds);
    const preloadRate = this.processes.preloads ? (machine.cpus * PAGE_BYTES) / faultSeconds : 0;
    const rate = machine.maxWriteBytesPerSecond + preloadRate;
    const { sectorBytes } = this.setup.machine;
    return this.stop && reserveFor(machine, this.stop, this.wake, sectorBytes, rate);
  }
}
