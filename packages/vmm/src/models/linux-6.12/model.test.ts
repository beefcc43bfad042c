import { expect, it } from 'vitest';
import { FileWindow } from './file-read-ahead.js';
import { linux612 } from './model.js';
import { SwapWindow } from './swap-read-ahead.js';

it.each([
  // sqrt(16 × 16,777,216 KiB) is 16,384 KiB, and a thousandth of the pages is the larger gap.
  [2 ** 22, 4096, 8290, 12_484],
  // sqrt(16 × 65,536 KiB) is 1,024 KiB, and a quarter of that is.
  [2 ** 14, 256, 320, 384],
  [128, 32, 40, 48],
])('gives %i pages the watermarks %i, %i and %i', (pages, ...marks) => {
  expect(Object.values(linux612.watermarks(pages))).toEqual(marks);
});

it("sizes swap's window by its hits, and halves it at most", () => {
  const window = new SwapWindow();
  const after = (page, hits = window.hits) => {
    window.hits = hits;
    window.around(page);
    return [window.start, window.end];
  };
  expect([100, 200, 300, 400].map((page) => after(page))).toEqual([
    [97, 105],
    [199, 203],
    [300, 302],
    [400, 401],
  ]);
  expect([after(401), after(402, 1), after(401, 3)]).toEqual([
    [401, 403],
    [402, 406],
    [394, 402],
  ]);
  expect(after(510, 7)).toEqual([507, 512]);
});

it("aligns swap's window on a disk that rotates", () => {
  const window = new SwapWindow();
  window.aligned(21);
  expect([window.start, window.end]).toEqual([16, 24]);
});

it.each([
  // 100 hits ask for 128 pages.
  [0, 1, 1],
  [2, 4, 4],
  [6, 32, 64],
  [31, 32, 128],
])('at a page-cluster of %i, reads %i pages by address and %i by place', (cluster, ...pages) => {
  const lengths = ['around', 'aligned'].map((way) => {
    const window = Object.assign(new SwapWindow(cluster), { hits: 100 });
    window[way](200);
    return window.end - window.start;
  });
  expect(lengths).toEqual(pages);
});

it("doubles a file's window up to its limit, and reads nothing ahead of a lone miss", () => {
  const window = new FileWindow({ entry: () => 0 }, 32);
  expect([window.onMiss(500), window.onMiss(0)]).toEqual([false, true]);
  const windows = Array.from({ length: 5 }, () => {
    const { start, pages, marker } = window;
    window.onMarker(marker);
    return `${start}+${pages}`;
  });
  expect(windows).toEqual(['0+4', '4+8', '12+16', '28+32', '60+32']);
});
