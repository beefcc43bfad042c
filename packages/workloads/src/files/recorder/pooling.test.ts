import { expect, it } from 'vitest';
import { pooled } from './pooling.js';

const window = (looks, pages) => ({ looks, pages: new Map([[7, pages]]) });

it('takes the mean of the windows that reach each look of the longest', () => {
  const all = [window([0.5, 1], [20, 30]), window([1, 3], [10, 50]), window([], [])];
  expect(pooled(all)).toEqual({ looks: [1, 3], used: [[7, [(30 + 10) / 2, 40]]] });
});
