import { expect, it } from 'vitest';
import { AddressSpace } from './address-space.js';
import { FrameTable } from './frame-table.js';
import { ACTIVE, FILE, PageLists } from './page-lists.js';

/** Page `n` is always in frame `n`. */
function listsWith(pages, file) {
  const frames = new FrameTable(pages);
  const lists = new PageLists(frames, { isFull: false });
  const space = new AddressSpace(1, undefined, file);
  const add = (page) => {
    space.map(page, (frames.pages[page] = page));
    lists.add(space, page, page);
    return lists.listOf(page);
  };
  const evict = (page) => {
    lists.noteEviction(space, page);
    lists.remove(page);
  };
  for (let page = 0; page < pages; page++) add(page);
  lists.scanInactive(file ? FILE : 0);
  return { lists, add, evict };
}

it.each([
  [3, ACTIVE],
  [4, 0],
])('with 3 pages active, puts a page that is back after %i evictions on list %i', (count, list) => {
  const { lists, add, evict } = listsWith(10);
  [7, 8, 9].forEach((page) => lists.activate(page));
  for (let page = 0; page < count; page++) evict(page);
  expect(add(0)).toBe(list);
});

it("activates a file's page on its second access", () => {
  const { lists } = listsWith(1, {});
  const afterAccess = () => (lists.noteAccess(0), lists.listOf(0));
  expect([afterAccess(), afterAccess()]).toEqual([FILE, FILE | ACTIVE]);
});

it('halves both costs once they pass a quarter of the pages', () => {
  const { lists } = listsWith(200);
  lists.noteWrite(0);
  expect(lists.costs[0]).toBe(1 + 32);
  lists.noteWrite(1);
  expect(lists.costs[0]).toBe(32);
});
