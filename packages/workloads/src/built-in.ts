import { churn } from './generators/churn.js';
import { coldOverwrite } from './generators/cold-overwrite.js';
import { drift } from './generators/drift.js';
import { fill, fillIncompressible } from './generators/fill.js';
import { flip } from './generators/flip.js';
import { hotSet } from './generators/hot-set.js';
import { idleNeighbour } from './generators/idle-neighbour.js';
import { loadThenIterate } from './generators/load-then-iterate.js';
import { logicSim } from './generators/logic-sim.js';
import { neighbour } from './generators/neighbour.js';
import { uniform, zipf } from './generators/random-access.js';
import { service } from './generators/service.js';
import { steady } from './generators/steady.js';
import { stream } from './generators/stream.js';
import type { Workload } from './workload.js';

/** The generated workloads. Each sizes itself to the machine. */
export const workloads: readonly Workload[] = [
  ...[fill, fillIncompressible, logicSim],
  ...[steady, drift, flip, stream, churn, hotSet, neighbour, loadThenIterate, idleNeighbour],
  ...[uniform, zipf, coldOverwrite],
  service,
];
