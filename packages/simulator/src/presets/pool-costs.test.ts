import { expect, it } from 'vitest';
import { plan } from '../scenario/plan.fixture.js';
import { uncertainInputs } from '../scenario/uncertain-inputs.js';

const described = ({ machine, scenario: { machine: written } }) =>
  `${machine}: ${written.swap.store}, ${written.swap.load}`;

// Intel's figures, less 0.5 µs.
it("gives zstd each pool's own times, which are no departure from the preset", () => {
  const runs = plan({ machine: { preset: ['zram', 'zswap'], swap: { codec: ['lz4', 'zstd'] } } });
  expect(runs.map(described)).toEqual([
    'zram: 8.5us, 2.7us',
    'zram swap.codec=zstd: 21.2us, 7.8us',
    'zswap: 8.6us, 2.9us',
    'zswap swap.codec=zstd: 24.7us, 10.5us',
  ]);
  expect(runs.flatMap(({ scenario }) => plan(scenario)).map(described)).toEqual(
    runs.map(described),
  );
});

it("keeps a time that is set, even to lz4's", () => {
  const [run] = plan({ machine: { preset: 'zram', swap: { codec: 'zstd', store: '8.5us' } } });
  expect(described(run)).toBe('zram swap.codec=zstd swap.store=8.5us: 8.5us, 7.8us');
});

it("doubts zstd's times by a factor of 2", () => {
  const [run] = plan({ machine: { preset: 'zram', swap: { codec: 'zstd' } } });
  const { range } = uncertainInputs(run).find(({ key }) => key === 'swap.load');
  expect(range).toEqual(['3.9us', '7.8us', '15.6us']);
});
