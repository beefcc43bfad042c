import type { InputValue } from '@mxtlab/report';
import type { UncertainInput } from '@mxtlab/simulator';

export type Corner = 'best' | 'worst';

/** More of these makes a shortage cheaper. Slower DRAM does so by slowing the ample run too. */
const HELPS =
  /^(cpus|l3|staticRatio|sectorSharing|latency\.(dram|clear)|swap\.(bandwidth|queue|parallel))$/;

/** More of these makes it dearer. A faster CPU leaves less work to hide the faults behind. */
const HURTS = /^(reserved|cpuSpeed|sectorSize|latency\..*|kernel\..*|swap\.(seek|store|load))$/;

/** The rest have no better end, or change the workload's data, as the codec and its line do. */
export const hasCorners = ({ key, range }: UncertainInput): boolean =>
  range.length > 1 && (HELPS.test(key) || HURTS.test(key));

/** Every input at the end of its range at which it needs least memory, or most. */
export const cornerOf = (
  inputs: readonly UncertainInput[],
  corner: Corner,
): Record<string, InputValue> =>
  Object.fromEntries(
    inputs.map(({ key, range }) => [
      key,
      range.at(HELPS.test(key) === (corner === 'best') ? -1 : 0)!,
    ]),
  );
