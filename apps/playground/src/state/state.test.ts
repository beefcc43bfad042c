import { describe, expect, it } from 'vitest';
import { examples } from '../examples/examples.js';
import { Drafts } from './drafts.js';
import { loadSettings, saveSettings } from './settings.js';
import { Shelf } from './shelf.js';

/** Each call of what it returns is a load of the page. */
function browser() {
  const items = new Map([['another-page', 'draft-7']]);
  const storage = {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, text) => void items.set(key, text),
    removeItem: (key) => void items.delete(key),
    key: (at) => [...items.keys()][at],
    get length() {
      return items.size;
    },
  };
  return () => new Shelf(() => storage);
}

const textsOf = (drafts) => drafts.all().flatMap(({ isDraft, text }) => (isDraft ? [text] : []));

describe('settings', () => {
  const first = loadSettings(browser()());

  it('survive a reload', () => {
    const load = browser();
    const chosen = { ...first, mode: 'code', tuning: { ...first.tuning, stall: false } };
    saveSettings(load(), chosen);
    expect(loadSettings(load())).toEqual(chosen);
  });

  it.each([
    '{"mode":',
    'null',
    '7',
    JSON.stringify({ tuning: { ...first.tuning, start: 0.95 } }),
    JSON.stringify({ tuning: { ...first.tuning, stallAbove: 7 } }),
    JSON.stringify({ conditions: { ...first.conditions, workload: 'toString' } }),
  ])('start afresh from %s', (stored) => {
    const shelf = browser()();
    shelf.set('settings', stored);
    expect(loadSettings(shelf)).toEqual(first);
  });
});

describe('drafts', () => {
  it('start from an example, which stays as it was, and never write over each other', () => {
    const load = browser();
    const drafts = new Drafts(load());
    drafts.edit(drafts.edit(drafts.open('throttle'), 'a'), 'ab');
    drafts.edit(drafts.open('throttle'), 'c');
    expect(textsOf(new Drafts(load()))).toEqual(['ab', 'c']);
    expect(drafts.open('throttle').text).toBe(examples.throttle.text);
  });

  it('keep both texts when two tabs edit one', () => {
    const load = browser();
    const [one, other] = [new Drafts(load()), new Drafts(load())];
    const shared = one.add('a');
    one.edit(shared, 'ab');
    other.edit(shared, 'ac');
    expect(textsOf(one)).toEqual(['ab', 'ac']);
  });

  it('open the newest in place of one that is gone', () => {
    const drafts = new Drafts(browser()());
    const [, , last] = ['a', 'b', 'c'].map((text) => drafts.add(text));
    drafts.remove(last);
    expect(drafts.open(last.name).text).toBe('b');
  });

  it('last until the page closes if storage is forbidden, and say so', () => {
    const shelf = new Shelf(() => {
      throw new Error('forbidden');
    });
    const drafts = new Drafts(shelf);
    drafts.edit(drafts.add('a'), 'ab');
    expect([textsOf(drafts), shelf.isLosing]).toEqual([['ab'], true]);
  });
});
