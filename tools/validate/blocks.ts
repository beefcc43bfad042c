import { type Table, toMarkdown } from '@mxtlab/report';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';

/** Rewrites what lies between a page's markers of these names, and formats it and the data beside it. */
export function rewriteBlocks(
  page: string,
  blocks: Readonly<Record<string, string | Table>>,
  ...data: string[]
): void {
  const text = readFileSync(page, 'utf8').replace(
    /<!-- ([\w-]+) -->.*?<!-- end -->/gs,
    (old, name: string) => {
      const block = blocks[name];
      if (block === undefined) return old;
      return `<!-- ${name} -->\n\n${typeof block === 'string' ? block : toMarkdown(block)}\n\n<!-- end -->`;
    },
  );
  writeFileSync(page, text);
  execFileSync('npx', ['prettier', '--write', page, ...data]);
}
