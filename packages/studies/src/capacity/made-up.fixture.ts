import { type Machine, nothingMeasured, type RunResult } from '@mxtlab/simulator';
import type { Doubt } from '@mxtlab/workloads';
import { Bench, type Evaluate } from '../bench.js';

const MiB = 2 ** 20;
const bench = new Bench();

/** `usable` is in MiB. */
type Tried = Machine & { readonly usable: number; readonly seed: number };

export const lacking = ({ usable }: Pick<Tried, 'usable'>): number => Math.max(0, 1000 - usable);

/**
 * A workload of 1,000 MiB that takes 10 s, plus what `delayOn` makes up for the machine. It has 100
 * faults for each MiB that it lacks, and compresses to a third.
 */
export const madeUp =
  (
    delayOn: (machine: Tried) => number,
    seen: Machine[] = [],
    doubtsOn: (machine: Machine) => readonly Doubt[] = () => [],
  ): Evaluate =>
  async (scenario) =>
    bench.plan(scenario).map(({ setup: { machine, seed }, ...run }) => {
      const isAmple = machine.swap.sizeBytes === 0;
      if (!isAmple) seen.push(machine);
      const usable = (machine.dramBytes! - machine.reservedBytes!) / MiB;
      const delay = isAmple ? 0 : delayOn({ ...machine, usable, seed });
      const short = lacking({ usable });
      const counts = { majorFaults: 100 * short, peakPoolBytes: (short * MiB) / 2 };
      return {
        ...{ ...nothingMeasured, ...run, doubts: doubtsOn(machine) },
        outcome: delay === Infinity ? 'out-of-memory' : 'completed',
        summary: { ...nothingMeasured.summary, ...counts, references: 1, seconds: 10 + delay },
        marks: [{ realBytes: 1000 * MiB, pooledBytes: 1.5 * short * MiB }],
      } as unknown as RunResult;
    });
