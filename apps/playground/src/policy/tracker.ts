/** The lines of an object literal and of its keys. */
export interface Literal {
  readonly line: number;
  readonly keys: ReadonlyMap<string, number>;
}

/** How long one call of the user's code may go round its loops. */
export const LOOP_SECONDS = 2;

/** Reading the clock costs far more than a turn of a loop. */
const TURNS_A_LOOK = 256;

/** Is called by an instrumented policy, and so knows the lines that no stack trace has. */
export class Tracker {
  /** Where the policy last returned or threw. */
  lastExitLine?: number;
  /** The loop that was stopped, if one was. */
  endlessLine?: number;
  /** Counts the simulator's calls, so that a long run is not taken for a long call. */
  readonly heartbeat = new Float64Array(3);
  /** Only objects made while the file loads can be exports, and noting one is slow. */
  isLoading = true;

  private readonly made = new WeakMap<object, Literal>();
  private turns = 0;
  private call = { beats: -1, startSeconds: 0 };
  /** By line, the turns of each loop in the second half of a long call. */
  private lateTurns?: Map<number, number>;

  constructor(
    private readonly literals: readonly Literal[],
    private readonly clockSeconds = () => performance.now() / 1000,
  ) {}

  exit<A>(line: number, value: A): A {
    this.lastExitLine = line;
    return value;
  }

  literal(index: number, value: object): object {
    if (this.isLoading) this.made.set(value, this.literals[index]!);
    return value;
  }

  turn(line: number): void {
    this.lateTurns?.set(line, (this.lateTurns.get(line) ?? 0) + 1);
    if (++this.turns % TURNS_A_LOOK === 0) this.look();
    // It is thrown at every turn from then on, so that a `catch` cannot keep the loop going.
    if (this.endlessLine !== undefined) throw new Error('stopped in an endless loop');
  }

  private look(): void {
    const now = this.clockSeconds();
    if (this.call.beats !== this.heartbeat[0]) {
      this.call = { beats: this.heartbeat[0]!, startSeconds: now };
      this.lateTurns = undefined;
    }
    const seconds = now - this.call.startSeconds;
    if (seconds > LOOP_SECONDS && this.lateTurns) {
      // The loops inside the endless one turn more often than it does.
      this.endlessLine ??= [...this.lateTurns].sort((a, b) => a[1] - b[1])[0]![0];
    } else if (seconds > LOOP_SECONDS / 2) this.lateTurns ??= new Map();
  }

  /** The line of what `path` leads to from `value`, or of the nearest thing on the way to it. */
  lineOf(value: unknown, [key, ...rest]: readonly string[]): number | undefined {
    if (typeof value !== 'object' || value === null) return undefined;
    const literal = this.made.get(value);
    if (key === undefined) return literal?.line;
    const inner: unknown = Object.getOwnPropertyDescriptor(value, key)?.value;
    const deeper = rest.length > 0 ? this.lineOf(inner, rest) : undefined;
    return deeper ?? literal?.keys.get(key) ?? this.lineOf(inner, []) ?? literal?.line;
  }
}
