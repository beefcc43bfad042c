import { expect, it } from 'vitest';
import { Clock } from '../cpu/clock.js';
import { Disk } from './disk.js';

it('serves pages in order at its bandwidth, with a seek for each jump', () => {
  const disk = new Disk({ bytesPerSecond: 4096, seekSeconds: 10 }, 4, new Clock());
  [0, 1, 7, 8].forEach((block, frame) => disk.submit(frame, block));
  expect(disk.requestFor(2)).toBe(3);
  const ends = Array.from({ length: 4 }, () => [disk.dueAt, disk.end()]);
  expect(ends).toEqual([1, 2, 13, 14].map((seconds, frame) => [seconds, frame]));
  expect(disk.dueAt).toBe(Infinity);
});

it('overlaps the seeks of parallel requests, which share its bandwidth', () => {
  const disk = new Disk({ bytesPerSecond: 4096, seekSeconds: 10, parallel: 3 }, 8, new Clock());
  [0, 1, 2, 3, 4].forEach((block) => disk.submit(block, block));
  const ends = Array.from({ length: 5 }, () => [disk.dueAt, disk.end()][0]);
  expect(ends).toEqual([11, 12, 13, 22, 23]);
});
