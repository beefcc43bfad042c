// The demonstration behind `npm start`: every named policy, on the paper's machine at full scale.
// Further arguments go to `mxtlab compare`, as in `npm start -- --seeds 5`.
import { mxtlab } from './experiments/mxtlab.js';
import { readRegistry } from './experiments/registry.js';

const { policies } = await readRegistry();
const workloads = [
  ...['fill', 'fill-incompressible', 'logic-sim'],
  ...['steady', 'drift', 'flip', 'stream', 'churn', 'hot-set', 'neighbour'],
  ...['load-then-iterate', 'idle-neighbour'],
  ...['gcc', 'perl', 'sqlite'],
  `image:${process.execPath.replaceAll(',', '\\,')}`,
];

console.log(`Comparing ${policies.length} policies on ${workloads.length} workloads, on the paper's 512 MiB machine.
Four hold real memory: recordings of gcc, perl and sqlite, and the bytes of
this Node's executable, ${process.execPath}.
`);

const matrix = [`--policy=${policies}`, `--workload=${workloads}`];
const { status } = await mxtlab(['compare', ...matrix, ...process.argv.slice(2)], {
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
