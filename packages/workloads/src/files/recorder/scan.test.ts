import { mxt } from '@mxtlab/compressor';
import { expect, it } from 'vitest';
import { MockSystem } from '../live/mock-system.fixture.js';
import { PageTracker } from './page-tracker.js';
import { Scan } from './scan.js';

function scanned(layouts, tracker = new PageTracker(mxt, 1024), system = new MockSystem()) {
  const scan = new Scan(tracker, system.proc);
  layouts.forEach((mappings, at) => scan.read(system.process(100 + at, mappings)));
  scan.finish();
  const changes = tracker.endSample()();
  return { ...changes, pages: changes.pageSizes.length };
}

it("tells a file's pages from private copies and shared memory, and counts each once", () => {
  const [shown, copied] = [{ byte: 1, isOfObject: true }, { byte: 2 }];
  const layoutAt = (firstPage) => [
    { firstPage, path: '/lib/libc.so', pages: [shown, shown, copied] },
    { firstPage: firstPage + 5, path: '/dev/shm/buffers', pages: [shown] },
  ];
  const { pages, files, placed } = scanned([layoutAt(1), layoutAt(20)]);
  expect([pages, files]).toEqual([2 + 1 + 1 + 1, [[0, 2]]]);
  expect(placed).toEqual([
    [0, 0, 3],
    [0, 4, 1],
    [1, 3, 1],
  ]);
});

it('counts what fork shares once: by frame, or without privilege by address and bytes', () => {
  const heap = (...pages) => [
    { firstPage: 1, pages: pages.map(([byte, frame]) => ({ byte, frame, isShared: true })) },
  ];
  expect(scanned([heap([1, 7], [1, 8]), heap([1, 7], [1, 9])]).pages).toBe(3);
  expect(scanned([heap([1], [1], [2]), heap([1], [1], [3])]).pages).toBe(4);
});

it("leaves out the kernel's page of zeros, and keeps a program's own", () => {
  const shared = { byte: 0, isShared: true };
  const pages = [...Array(3).fill({ ...shared, isKernels: true }), shared, { byte: 0 }];
  expect(scanned([[{ firstPage: 1, pages }]]).pageSizes).toBe('00');
});

it("keeps a mapping's number when it grows downwards", () => {
  const tracker = new PageTracker(mxt, 1024);
  const heap = (firstPage) => [[{ firstPage, pages: Array(10 - firstPage).fill({ byte: 1 }) }]];
  expect([8, 3].map((first) => scanned(heap(first), tracker).placed)).toEqual([
    [[0, 0, 2]],
    [[0, 2, 5]],
  ]);
});

it.each([
  ['ext4', [[0, 1]]],
  ['tmpfs', []],
])('knows a file by its file system, wherever that is mounted: %s', (kind, files) => {
  const system = new MockSystem();
  system.write('proc/100/task/100/mountinfo', `36 35 8:1 / /tmp rw shared:1 - ${kind} none rw\n`);
  const layout = [{ firstPage: 1, path: '/tmp/data', pages: [{ byte: 1, isOfObject: true }] }];
  expect(scanned([layout], undefined, system).files).toEqual(files);
});

it('keeps pages locked through a sample that could not reach them', () => {
  const tracker = new PageTracker(mxt, 1024);
  const { locked } = scanned([[{ firstPage: 1, flags: 'rd lo', pages: [{ byte: 1 }] }]], tracker);
  tracker.keep('100@0');
  expect([locked, tracker.endSample()().locked]).toEqual([[[0, 1]], [[0, 1]]]);
});
