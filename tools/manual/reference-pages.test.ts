import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
// eslint-disable-next-line no-restricted-imports -- The table of commands is no part of the runner's API.
import { commandTable } from '../../apps/runner/src/command-table.js';
import { freshPage, referenceBlocks } from './reference-pages.js';
import { prose, table } from './tables/markdown.js';

it.each(Object.entries(referenceBlocks(commandTable)))(
  '%s agrees with the declarations (after changing one, run "npm run manual")',
  async (name, blocks) => {
    const path = fileURLToPath(new URL(`../../docs/reference/${name}`, import.meta.url));
    await expect(await freshPage(path, readFileSync(path, 'utf8'), blocks)).toMatchFileSnapshot(
      path,
    );
  },
);

it('replaces a stale block, and keeps the prose around it', async () => {
  const page = (block) => `Before\n\n<!-- keys -->\n\n${block}\n\n<!-- end -->\n\nAfter\n`;
  expect(await freshPage('a.md', page('old'), { keys: 'new' })).toBe(page('new'));
});

it('refuses a page that has no place for a block', async () => {
  await expect(freshPage('a.md', 'Prose', { keys: 'new' })).rejects.toThrow(
    'a.md needs the lines <!-- keys -->',
  );
});

it('keeps help as text, and shows its flags as code', () => {
  expect(table(['a'], [[prose('*a* <b> | `c_d` for --no-e, [3]')]]).split('\n')[2]).toBe(
    '| \\*a\\* \\<b> \\| `c_d` for `--no-e`, \\[3] |',
  );
});
