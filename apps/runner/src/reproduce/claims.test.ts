import { renderReproduction, renderReproductionText } from '@mxtlab/report';
import { expect, it } from 'vitest';
import { openBench } from './bench.js';
import { between, figure, percent, plusMinus } from './claims.js';
import { fill } from './fill.js';

it.each([
  [plusMinus(2), 102, 102.1],
  [plusMinus(2), 98, 97.9],
  [percent(15), 114, 116],
  [percent(15), 86, 84],
  [between(90, 110), 110, 111],
  [between(90, 110), 90, 89],
])('agrees with 100 within %j at %d, and misses at %d', (tolerance, inside, outside) => {
  const agrees = (ours) => figure('predicted', '', 100, ours, tolerance).agrees;
  expect([inside, outside, undefined, NaN, -Infinity].map(agrees)).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
});

it('shows a machine that dies in the hostile pass as missing the paper', async () => {
  const bench = await openBench({ set: ['machine.physical=16MiB', 'machine.swap.size=0'] })();
  const { right: result } = await fill(bench.right)();
  const claim = (start) => result.claims.find(({ quantity }) => quantity.startsWith(start));
  expect(claim('real at boot').ours).toBeCloseTo(83 / 32, 1);
  expect(claim('hostile pass ends')).toMatchObject({ ours: null, agrees: false });
  expect(renderReproductionText([result])).toMatch(/hostile pass ends \(s\) +270 +- .* MISS/);
  expect(renderReproduction([result])).toContain('<td class="alarming">MISS</td>');
});

it('predicts only the zero pass, and misses the early shrinking of the file cache', async () => {
  const { right: result } = await fill((await openBench({})()).right)();
  const named = (wanted) => result.claims.filter(wanted).map(({ paper }) => paper);
  expect(named(({ role }) => role === 'predicted')).toEqual([32]);
  expect(named(({ agrees }) => !agrees)).toEqual([0.86]);
});

it.each([
  ['stall.start=0.93', /only machine/],
  ['machine.cpus=1,2', /one value/],
  ['machine.cpu=1', /cpus/],
])('refuses --set %s', async (setting, message) => {
  expect((await openBench({ set: [setting] })()).left).toEqual({
    exitCode: 2,
    message: expect.stringMatching(message),
  });
});
