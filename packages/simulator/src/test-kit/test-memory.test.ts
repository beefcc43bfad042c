import { expect, it } from 'vitest';
import { testMemory } from './test-memory.js';

it('scans, samples and moves pages as a kernel would', () => {
  const memory = testMemory([{ accessed: true }, { where: 'tier' }, { where: 'out' }]);
  const seen = (look) => {
    const visits = [];
    look((...visit) => visits.push(visit.join()));
    return visits;
  };
  expect(seen(memory.scan)).toEqual(['0,true,memory', '1,false,tier']);
  memory.sampleEvery(2);
  for (const page of [1, 2, 1, 1]) memory.touch(page);
  expect(seen(memory.takeSamples)).toEqual(['2,false', '1,false']);
  memory.demote(0);
  memory.reclaim(2.5);
  expect(memory.whereIs(0)).toBe('memory');
  expect(memory.takeOrders()).toEqual({ reclaim: 2, pageOut: [], demote: [0], promote: [] });
  expect(seen(memory.scan)).toEqual(['0,false,tier', '1,true,tier', '2,true,memory']);
});

it.each([
  ['reclaim', NaN],
  ['reclaim', -1],
  ['reclaim', '3'],
  ['sampleEvery', -1],
  ['sampleEvery', Infinity],
  ['pageOut', undefined],
  ['demote', 0.5],
  ['promote', 1],
  ['scan', 0],
  ['takeSamples', undefined],
])('refuses %s(%s), as a run would', (method, argument) => {
  expect(() => testMemory([{}])[method](argument)).toThrow(`memory.${method} was given`);
});
