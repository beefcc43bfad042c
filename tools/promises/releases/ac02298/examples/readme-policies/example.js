import { definePolicy, defineStrategy, policies } from '@mxtlab/policies';

const paper = policies.find(({ name }) => name === 'paper');
console.log(`${paper.name} stalls with ${paper.stall}`);

const early = defineStrategy({
  slot: 'stall',
  name: 'early',
  help: 'start the spinners sooner',
  parameters: { at: { default: 0.91, unit: 'utilization', help: 'spin above this' } },
  create:
    ({ at }) =>
    (view) => ({ spin: view.utilization > at }),
});
const mine = definePolicy({ name: 'mine', stall: early });
console.log(`${mine.name} stalls with ${mine.stall.name}`);
