import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exampleRun as run } from '../example-run.fixture.js';
import { renderText } from '../summary/summary.js';
import { toCsv } from './to-csv.js';
import { toLatex } from './to-latex.js';
import { toMarkdown } from './to-markdown.js';

const tableOf = (label, figure = null) => ({
  title: '',
  columns: [{ heading: 'policy' }, { heading: 'speed', decimals: 2, intervals: true }],
  rows: [[label, figure]],
});

it.each([
  ['=1+1', "'=1+1"],
  ['@SUM(A1)', "'@SUM(A1)"],
  [' -2', "' -2"],
  ['a;=1', `"a;'=1"`],
  ['a,"b"', '"a,""b"""'],
  ['\t=1\n', '\\u0009=1\\u000a'],
])('keeps %j as text in CSV', (label, field) => {
  expect(toCsv(tableOf(label)).split('\r\n')[1]).toBe(`${field},,,`);
});

it('writes an estimate to CSV as three unrounded numbers', () => {
  expect(toCsv(tableOf('a', { value: -1.2345, interval: [-2, 0.5] }))).toBe(
    'policy,speed,speed 95% low,speed 95% high\r\na,-1.2345,-2,0.5\r\n',
  );
});

it.each([
  ['a|b', 'a\\|b'],
  ['a\\|b', 'a\\\\\\|b'],
  ['<script>', '\\<script\\>'],
  ['[x](y) *z*', '\\[x\\](y) \\*z\\*'],
  ['a\nb', 'a\\\\u000ab'],
])('keeps %j as text in Markdown', (label, cell) => {
  expect(toMarkdown(tableOf(label)).split('\n')[2]).toBe(`| ${cell} | - |`);
});

it('fits any label into 80 columns, with no control character', () => {
  const labels = fc.string({
    unit: fc.constantFrom(...'ab \n\r\x1b\x9b\u202e'),
    maxLength: 200,
    size: 'max',
  });
  fc.assert(
    fc.property(labels, labels, (policy, workload) => {
      const runs = [1, 2].flatMap((seed) => [
        run('paper', 12345.6, { workload, seed }),
        run(policy, 1000 * seed, { workload, seed, notes: [policy] }),
      ]);
      for (const line of renderText(runs).split('\n')) expect(line).toMatch(/^[ -~]{0,80}$/);
    }),
  );
});

it.each([
  ['a_b & 5% #$', 'a\\_b \\& 5\\% \\#\\$'],
  ['\\input{x}', '\\textbackslash{}input\\{x\\}'],
  ['[1em]*', '{[}1em]{*}'],
  ['^^5c--~', '\\textasciicircum{}\\textasciicircum{}5c-{}-\\textasciitilde{}'],
])('keeps %j as text in LaTeX', (label, source) => {
  expect(toLatex(tableOf(label, -1))).toContain(`\n    ${source} & $-$1.00 \\\\\n`);
});

it('never breaks a number in a label, at any length', () => {
  const word = fc.stringMatching(/^[a-z]{1,90}$/);
  fc.assert(
    fc.property(word, word, (stem, key) => {
      const text = renderText([run('paper', 9), run(`${stem} stall.${key}=0.915`, 5)]);
      expect(text.split('\n').filter((line) => line.length > 80)).toEqual([]);
      expect(text.match(/0\.915/g).length).toBe(text.match(/=/g).length);
    }),
  );
});
