import { Halt } from '@mxtlab/vmm';
import { InvalidAnswer } from './expect.js';
import { pluginStack } from './plugin-stack.js';
import { type Heartbeat, runParts, type RunSetup } from './setup.js';

export type RunPart = (typeof runParts)[number];

/** A fault in code that the user may have supplied. It fails that run alone. */
export class PartFailure extends Error {
  constructor(
    readonly part: RunPart,
    message: string,
    /** As `Failure.stack`. */
    readonly pluginStack?: string,
  ) {
    super(message);
  }
}

function failureIn(part: RunPart, thrown: unknown): PartFailure {
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  if (thrown instanceof InvalidAnswer) return new PartFailure(part, message);
  // Of the built-in parts only a workload throws, when its input is bad.
  const isForeign = part !== 'workload';
  const isCaller = (frame: string): boolean => frame.includes('supervisedCall');
  return new PartFailure(part, message, pluginStack(thrown, { isCaller, isForeign }));
}

/** How a failure names the part: `stall strategy "mine"`. */
export function describePart(part: RunPart, setup: RunSetup): string {
  if (part === 'simulator') return part;
  if (part === 'workload') return `workload "${setup.workload.workload.name}"`;
  if (part === 'codec') return `codec "${setup.codec.name}"`;
  return `${part} strategy "${setup.policy[part]?.strategy.name}"`;
}

/** Knows whose code is running, so that a throw or a hang is laid at the right door. */
export class Supervisor {
  constructor(private readonly heartbeat: Heartbeat = new Float64Array(3)) {}

  beat(seconds: number): void {
    this.heartbeat[0]!++;
    this.heartbeat[1] = seconds;
  }

  /** The same function, run as this part. */
  wrap<A, B, C, R>(part: RunPart, call: (a: A, b: B, c: C) => R): (a?: A, b?: B, c?: C) => R {
    const { heartbeat } = this;
    const index = runParts.indexOf(part);
    return function supervisedCall(a, b, c) {
      const outer = heartbeat[2]!;
      heartbeat[2] = index;
      try {
        return call(a as A, b as B, c as C);
      } catch (error) {
        if (error instanceof PartFailure || error instanceof Halt) throw error;
        throw failureIn(part, error);
      } finally {
        heartbeat[2] = outer;
        heartbeat[0]!++;
      }
    };
  }
}
