import { expect, it } from 'vitest';
import { releasesOf, withBoots } from './recorded.js';

const measured = (release, boots) => ({ release, boots, cores: [] });

it('keeps the release of each case, when some are booted on a later one', () => {
  const first = measured('6.1', { a: [1], b: [2] });
  const mixed = withBoots(first, measured('6.2', { b: [3], c: [4] }));
  expect(mixed.boots).toEqual({ a: [1], b: [3], c: [4] });
  expect(releasesOf(mixed)).toBe('6.1, and 6.2 for 2 of the cases');
  expect(withBoots(mixed, mixed)).toEqual(mixed);
  expect(releasesOf(withBoots(mixed, first))).toBe('6.1, and 6.2 for 1 of the cases');
});
