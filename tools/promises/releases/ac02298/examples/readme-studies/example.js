import { sensitivity } from '@mxtlab/studies';

const scenario = { machine: { physical: '32MiB' }, workload: 'flip', policy: 'guarded' };
const study = await sensitivity(scenario, { inputs: ['swap.bandwidth'] });
if (study._tag === 'Left') throw new Error(study.left.message);

for (const { policy, finding, holds } of study.right.verdicts) {
  if (policy === 'guarded') console.log(`${finding}: ${holds ? 'holds' : 'depends on the disk'}`);
}
