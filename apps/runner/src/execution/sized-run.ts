import type { PlannedRun } from '@mxtlab/simulator';
import { sizedWorkload, type Sizing } from '@mxtlab/studies';
import { Tapes } from './tapes.js';

const tapes = new Tapes();

/** The run with its workload held to its own size, as `capacity` asks. */
export function sizedRun({ setup, ...labels }: PlannedRun, sizing: Sizing): PlannedRun {
  const { machine, codec, seed } = setup;
  const { lineBytes, sectorBytes, cpuSpeed, workloadBytes, dramBytes } = machine;
  const key = [
    sizing,
    seed,
    codec.name,
    machine.swap.codec,
    lineBytes,
    sectorBytes,
    cpuSpeed,
    workloadBytes,
    !dramBytes,
  ];
  const sized = sizedWorkload(setup.workload, sizing);
  const workload = sizing.oneIn > 1 ? tapes.of(sized, JSON.stringify(key)) : sized;
  return { ...labels, setup: { ...setup, workload: { workload, values: {} } } };
}
