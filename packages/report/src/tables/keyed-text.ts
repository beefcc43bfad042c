import { keysOf } from './key.js';
import { type Table, withColumns } from './table.js';
import { paragraph, toText } from './to-text.js';

/** Each table for a terminal, under its title and over a key to the terms that are new in it. */
export function keyedTexts(tables: readonly Table[]): string[] {
  const keys = keysOf(tables.map((table) => withColumns(table, ({ wideOnly }) => !wideOnly)));
  return tables.map((table, at) => {
    const key = keys[at]!.map(([name, meaning]) => paragraph(`  ${name}: ${meaning}`, '    '));
    return [paragraph(table.title), toText(table), ...(key[0] ? ['\n', ...key] : [])].join('');
  });
}
