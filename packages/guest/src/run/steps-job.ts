import type { MemoryController } from '@mxtlab/hw-controller';
import type { PlannedRun } from '@mxtlab/simulator';
import { checkedCodec, planWorkload, StepChecker, type Supervisor } from '@mxtlab/simulator/engine';
import { LinePool, PAGE_BYTES, type Program, seededRandom, type Step } from '@mxtlab/workloads';
import type { Role } from '../governor/process-table.js';
import { GuestError } from '../guest-error.js';
import type { Message } from '../machine/link.js';
import type { Ports } from '../machine/machine.js';
import type { Report } from '../machine/mailbox.js';
import { writeAll } from '../machine/temporary-files.js';
import { LAYOUT, SIGNAL, SPACE } from '../protocol.js';
import { slotAt } from '../steps/batch.js';
import { Regions } from '../steps/regions.js';
import { type Stage, Translator } from '../steps/translator.js';
import type { Job, JobAccount } from './job.js';

interface Player extends Role {
  readonly translator: Translator;
  /** The slot of the child that it has run last. */
  child?: number;
}

const RACE =
  'Some lines of a shared region could not be checked, as another process may have written them meanwhile.';
const READ_AHEAD =
  "Linux reads files ahead by its own rule, up to 128 KiB, and not by the workload's.";
const PRELOADED =
  'A page that starts with content is written at its first use, so it is dirty from then.';

/** A workload's programs, each carried out by a process of the guest. */
export class StepsJob implements Job {
  private readonly pool: LinePool;
  private readonly checker: StepChecker;
  private readonly regions: Regions;
  private readonly lineBytes: number;
  private readonly programs: readonly Program[];
  private readonly notes: Set<string>;
  private readonly players: (Player | undefined)[] = [];
  private readonly roles = new Map<number, Role>();
  /** The slots of the programs that the run waits for, and the slot of each process. */
  private readonly awaited = new Set<number>();
  private readonly slots = new Map<number, number>();
  private readonly references = new Map<string, number>();
  private ports: Ports | undefined;
  private sentLines = 0;
  private lineSeconds = 0;
  private endedPages = 0;
  private mark: (label: string) => void = () => {};

  constructor(
    setup: PlannedRun['setup'],
    controller: MemoryController,
    private readonly supervisor: Supervisor,
  ) {
    const { machine, codec, seed } = setup;
    const pool = new LinePool(checkedCodec(codec, supervisor), machine, seededRandom(seed, 'pool'));
    const checker = new StepChecker(pool, controller.linesPerPage);
    const { programs, notes } = planWorkload(setup, { controller, pool, checker, supervisor });
    this.pool = pool;
    this.checker = checker;
    this.lineBytes = machine.lineBytes;
    this.programs = programs;
    this.notes = new Set(notes);
    this.regions = new Regions(pool, machine.lineBytes, (bytes, at) =>
      writeAll(this.ports!.scratchFile, bytes, at),
    );
    for (const program of programs.length > 0 ? programs : [{ name: 'idle', steps: [] }]) {
      const slot = supervisor.wrap('workload', () => this.enrol(program))();
      if (!program.background) this.awaited.add(slot);
    }
  }

  setUp(ports: Ports): void {
    (this.ports = ports).mailbox.setUpPrograms(Math.max(1, this.programs.length), this.lineBytes);
  }

  roleOf(id: number): Role | undefined {
    return this.roles.get(id);
  }

  isDone({ exited, exitStatus, copyBytesPerSecond }: Report): boolean {
    this.lineSeconds = this.lineBytes / copyBytesPerSecond;
    if (exited > 0 && exitStatus !== 0) {
      const name = this.roleOf(exited)?.name ?? 'a process';
      throw new GuestError(`${name} ended in the guest with status ${exitStatus}`);
    }
    if (exited > 0) this.awaited.delete(this.slots.get(exited)!);
    return this.awaited.size === 0;
  }

  hear({ signal, argument: slot }: Message, mark: (label: string) => void): void {
    const { mailbox } = this.ports!;
    const player = this.players[slot]!;
    const { translator } = player;
    const { pid, done } = this.headOf(slot);
    if (signal === SIGNAL.MISMATCH) return this.judgeMismatch(slot, done);
    this.mark = mark;
    this.slots.set(pid, slot);
    this.roles.set(pid, { name: player.name, background: player.background });
    this.count(slot);
    if (player.child !== undefined) this.dismiss(player.child);
    player.child = undefined;
    this.supervisor.wrap('workload', () => translator.fill())();
    for (; this.sentLines < this.pool.count; this.sentLines++) {
      mailbox.write(
        LAYOUT.POOL_AT + this.sentLines * this.lineBytes,
        this.pool.bytesOf(this.sentLines),
      );
    }
    mailbox.write(slotAt(slot), translator.batch.written(pid, this.sentLines));
  }

  close(): JobAccount {
    if (this.ports) this.players.forEach((player, slot) => player && this.dismiss(slot));
    const regionPages = this.regions.all.reduce((sum, { touchedPages }) => sum + touchedPages, 0);
    const touchedBytes = (this.endedPages + regionPages) * PAGE_BYTES;
    return { touchedBytes, references: this.references, notes: [...this.notes] };
  }

  private headOf(slot: number): { pid: number; done: number } {
    const [pid = 0, , done = 0] = this.ports!.mailbox.read(slotAt(slot), new Int32Array(3));
    return { pid, done };
  }

  private count(slot: number): void {
    const { name, translator } = this.players[slot]!;
    const made = translator.batch.references(this.headOf(slot).done);
    this.references.set(name, (this.references.get(name) ?? 0) + made);
  }

  private dismiss(slot: number): void {
    this.count(slot);
    this.endedPages += this.players[slot]!.translator.own.touchedPages;
    this.players[slot] = undefined;
  }

  private enrol(program: Program, parent?: Player): number {
    const vacant = this.players.indexOf(undefined);
    const slot = vacant < 0 ? this.players.length : vacant;
    if (slot >= LAYOUT.MOST_PROCESSES) throw new Error(`over ${LAYOUT.MOST_PROCESSES} processes`);
    const { name, preloaded, background = parent?.background ?? false } = program;
    if (preloaded) this.notes.add(PRELOADED);
    const steps = program.steps[Symbol.iterator]();
    this.players[slot] = {
      name,
      background,
      translator: new Translator(this.stageOf(slot), program, steps, slot),
    };
    if (parent) parent.child = slot;
    return slot;
  }

  private stageOf(slot: number): Stage {
    const lineSeconds = () => this.lineSeconds;
    return {
      lineBytes: this.lineBytes,
      get lineSeconds() {
        return lineSeconds();
      },
      nextStep: (steps: Iterator<Step>) => {
        const next = steps.next();
        if (next.done) return undefined;
        this.checker.step(next.value);
        return next.value;
      },
      spaceOf: (region) => {
        if (region.kind === 'file' && region.readAheadPages !== undefined)
          this.notes.add(READ_AHEAD);
        return this.regions.spaceOf(region);
      },
      enrol: (program) => this.enrol(program, this.players[slot]),
      mark: (label) => this.mark(label),
    };
  }

  /** Batches are made ahead of time, so what two processes share cannot always be foreseen. */
  private judgeMismatch(slot: number, index: number): void {
    const { name, translator } = this.players[slot]!;
    const { space, place } = translator.batch.actionAt(index);
    const isContended = this.regions.all.some(
      ({ kind, users, isWritten }) =>
        kind === space && isWritten && users.has(slot) && users.size > 1,
    );
    if (space !== SPACE.OWN && isContended) return void this.notes.add(RACE);
    throw new GuestError(`${name} read line ${place} back with other content than was written`);
  }
}
