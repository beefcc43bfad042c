import { expect, it } from 'vitest';
import { TracedPages } from './traced-pages.js';
import { TracedSpace } from './traced-space.js';

const file = { start: 10, end: 20, object: 'lib', shift: -10, kind: 'files', isShared: false };

it('shares pages after a fork until one side writes, and frees them with their last holder', () => {
  const pages = new TracedPages();
  const parent = new TracedSpace(pages);
  for (const place of [1, 2, 3]) parent.refer(place, true);
  const child = parent.fork();
  const counts = [
    () => child.refer(1, false),
    () => child.refer(2, true),
    () => parent.refer(2, true),
    () => parent.unmap(0, Infinity),
    () => child.discard(0, 2),
  ].map((step) => (step(), pages.count));
  expect(counts).toEqual([3, 4, 4, 3, 2]);
});

it("knows a file's page wherever it is mapped or moved, and copies it on a private write", () => {
  const pages = new TracedPages();
  const [one, other] = [new TracedSpace(pages), new TracedSpace(pages)];
  one.map(file);
  other.map(file);
  other.move(12, 20, 102);
  one.refer(13, false);
  other.refer(103, false);
  expect(other.pageAt(103)).toBe(one.pageAt(13));
  other.refer(103, true);
  expect([one.pageAt(13).kind, other.pageAt(103).kind, pages.count]).toEqual([
    'files',
    'anonymous',
    2,
  ]);
});

it('counts no reference to a locked page', () => {
  const pages = new TracedPages();
  const space = new TracedSpace(pages);
  for (const place of [1, 2]) space.refer(place, true);
  pages.setLocked(space.pageAt(1), true);
  for (const place of [1, 2, 1, 2, 1]) space.refer(place, false);
  expect(pages.takeDepths()).toEqual({ anonymous: [2], files: [] });
});
