import { expect, it } from 'vitest';
import { BLOCK_REFERENCES, ReferenceLog } from './reference-log.js';

it('gives back every reference, from blocks whose gaps are all alike and from others', () => {
  // The second block differs only in its last gap, and the fourth only in its first.
  const odd = new Set([2 * BLOCK_REFERENCES - 1, 3 * BLOCK_REFERENCES]);
  const gapAt = (index) => (odd.has(index) ? 99 : 1 + Math.floor(index / BLOCK_REFERENCES));
  const log = new ReferenceLog();
  const length = 5 * BLOCK_REFERENCES + 7;
  for (let index = 0; index < length; index++) log.append(3 * index, gapAt(index));
  const even = [];
  let [index, wrong] = [0, 0];
  for (const { targets, gaps, everyGap, count } of log.blocks()) {
    even.push(everyGap);
    for (let at = 0; at < count; at++, index++) {
      if (targets[at] !== 3 * index || (everyGap ?? gaps[at]) !== gapAt(index)) wrong++;
    }
  }
  expect({ index, wrong }).toEqual({ index: length, wrong: 0 });
  expect(even).toEqual([1, undefined, 3, undefined, 5, undefined]);
});
