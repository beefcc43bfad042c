import { expect, it } from 'vitest';
import { Zswap } from './zswap.js';

/** Each page takes one frame. */
function zswapOf(capPages) {
  const held = new Set();
  const pool = {
    loads: 0,
    get framePages() {
      return held.size;
    },
    has: (slot) => held.has(slot),
    store: (slot) => Boolean(held.add(slot)),
    move: (slot) => held.delete(slot),
  };
  const zswap = new Zswap(pool, capPages, 100);
  for (let slot = 0; slot < capPages; slot++) expect(zswap.store(slot)).toBe('stored');
  return zswap;
}

it('refuses stores from its cap until it is down to nine tenths of that', () => {
  const zswap = zswapOf(20);
  expect(zswap.store(20)).toBe('for-disk');
  zswap.load(0);
  expect(zswap.store(21)).toBe('for-disk');
  zswap.load(1);
  expect([zswap.store(22), zswap.store(23), zswap.store(24)]).toEqual([
    'stored',
    'stored',
    'for-disk',
  ]);
  expect([zswap.load(21), zswap.account.loads]).toEqual(['on-disk', 2]);
});

it('spares each entry once, 16 for each refusal, and then writes back the oldest', () => {
  const zswap = zswapOf(20);
  zswap.store(20);
  expect(zswap.nextWriteBack()).toBeUndefined();
  zswap.store(21);
  const written = [];
  for (let slot; (slot = zswap.nextWriteBack()) !== undefined; zswap.load(slot)) written.push(slot);
  expect([written, zswap.account.loads]).toEqual([[0, 1], 0]);
});
