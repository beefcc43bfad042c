import { definePolicy, simulate } from '@mxtlab/runner';

const policy = definePolicy({ name: 'hands-off', watermark: 'fixed', stall: 'none' });
const result = simulate({
  machine: { physical: '16MiB' },
  workload: 'fill-incompressible',
  policy,
});

console.log(result._tag === 'Right' ? result.right.outcome : result.left.message);
