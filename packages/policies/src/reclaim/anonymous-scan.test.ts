import { expect, it } from 'vitest';
import { AnonymousScan } from './anonymous-scan.js';

const range = (from, count) => Array.from({ length: count }, (_, index) => from + index);

/** Evicts `count` pages. Every page starts young, and those in `hot` are used between victims. */
function victims(count, { shared = [], hot = [], processes }) {
  const young = new Set([...shared, ...processes.flat()]);
  const gone = new Set();
  const hand = (pages) => {
    let at = 0;
    return () => {
      while (gone.has(pages[at])) at++;
      if (at < pages.length) return pages[at++];
      at = 0;
    };
  };
  const views = processes.map((pages) => ({ residentPages: pages.length, next: hand(pages) }));
  const nextShared = hand(shared);
  const scanner = {
    nextSharedPage: () => nextShared() ?? nextShared(),
    nextPageInTurn: (process) => process.next(),
    wasReferenced: (page) => young.delete(page),
  };
  const scan = new AnonymousScan({ totalPages: 1000 });
  return range(0, count).map(() => {
    const page = scan.next({ processes: views, sharedPages: shared.length }, scanner);
    gone.add(page);
    hot.forEach((each) => young.add(each));
    return page;
  });
}

it('gives each process a turn, the largest first', () => {
  expect(victims(6, { processes: [range(0, 2), range(10, 3)] })).toEqual([
    ...[10, 11, 12, 0, 1],
    undefined,
  ]);
});

it('passes from a large process whose pages are in use to a small idle one', () => {
  const hot = range(10, 50);
  expect(victims(4, { processes: [range(0, 3), hot], hot })).toEqual([10, 0, 1, 2]);
});

it('takes all of an idle process before a page of a segment in use', () => {
  const shared = range(500, 300);
  const taken = victims(200, { shared, hot: shared, processes: [range(0, 200)] });
  expect(taken).toEqual(range(0, 200));
});

it('takes shared memory when there is nothing else', () => {
  const taken = victims(100, { shared: range(0, 100), processes: [] });
  expect(taken.toSorted((a, b) => a - b)).toEqual(range(0, 100));
});
