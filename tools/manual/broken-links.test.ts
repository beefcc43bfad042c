import { expect, it } from 'vitest';
import { brokenLinks } from './broken-links.js';

const others = {
  'docs/b.md': "# The `l3`'s size\n\n## Twice\n\n## Twice\n\n<a id='own'></a>\n\n```\n# Code\n```",
  'docs/img/a b.png': '',
  'src/a.ts': '',
};
const faultsOf = (text, path = 'docs/a.md') => {
  const files = { ...others, [path]: text };
  return brokenLinks(Object.keys(files), (name) => files[name]);
};

it.each([
  '[a](b.md) [a](./b.md#the-l3s-size) [a](b.md#twice-1) [a](b.md#own) [a](/docs/b.md)',
  '# Über\n\n[a](#über)',
  '![a](img/a%20b.png?raw=true) [a](img/) [a](..) [a](../src/a.ts#L3)',
  '[a](https://example.org/docs/none.md) [a](mailto:a@example.org)',
  '`[a](none.md)`\n\n```\n[a](none.md)\n```\n\n<!-- <img src="none.png"> -->',
])('accepts %j', (text) => {
  expect(faultsOf(text)).toEqual([]);
});

it.each([
  ['[a](none.md)', '1: there is no docs/none.md'],
  ['[a](B.md)', '1: there is no docs/B.md'],
  ['[a](im)', '1: there is no docs/im'],
  ['[a](../../b.md)', '1: there is no ../b.md'],
  ['one\n\ntwo\n![a](none.png)', '4: there is no docs/none.png'],
  ['[![a](none.png)](b.md)', '1: there is no docs/none.png'],
  ['[a][b]\n\n[b]: none.md', '1: there is no docs/none.md'],
  ['<img src="none.png">', '1: there is no docs/none.png'],
  ['| a |\n| - |\n| [a](none.md) |', '3: there is no docs/none.md'],
  ['[a](#twice)', '1: docs/a.md has no heading #twice'],
  ['[a](b.md#twice-2)', '1: docs/b.md has no heading #twice-2'],
  ['[a](b.md#code)', '1: docs/b.md has no heading #code'],
])('names the place and the cause in %j', (text, fault) => {
  expect(faultsOf(text)).toEqual([`docs/a.md:${fault}`]);
});

it('follows the pages that source names, from the root', () => {
  const source = [
    '// See docs/b.md. And docs/b.md#twice, and https://example.org/docs/none.md.',
    "fail('see docs/none.md');",
    '/** docs/b.md#thrice */',
  ].join('\n');
  expect(faultsOf(source, 'src/b.ts')).toEqual([
    'src/b.ts:2: there is no docs/none.md',
    'src/b.ts:3: docs/b.md has no heading #thrice',
  ]);
});

it('leaves a frozen release alone', () => {
  expect(faultsOf('[a](none.md)', 'tools/promises/releases/1/a.md')).toEqual([]);
});
