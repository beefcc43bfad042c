import { expect, it } from 'vitest';
import { commandTable } from './command-table.js';
import { main } from './main.js';

const examples = commandTable.flatMap(({ usage, examples }) =>
  examples.map((example) => [example, usage]),
);

it.each(examples)('accepts the example "%s"', async (example, usage) => {
  const called = [];
  const table = commandTable.map((entry) => ({
    ...entry,
    load: async () => () => async () => (called.push(entry.usage), { _tag: 'Right' }),
  }));
  const [, ...words] = example.replace(/ > .*/, '').split(' ');
  expect(await main(table, words)).toBe(0);
  expect(called).toEqual([usage]);
});
