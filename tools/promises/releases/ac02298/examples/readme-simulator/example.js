import { simulateAll } from '@mxtlab/simulator';

const result = simulateAll({
  machine: { physical: '64MiB' },
  workloads: ['fill-incompressible'],
  policies: ['none', 'guarded'],
});
if (result._tag === 'Left') throw new Error(result.left.message);

for (const { policy, outcome } of result.right) console.log(`${policy}: ${outcome}`);
