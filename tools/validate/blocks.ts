import { type Table, toMarkdown } from '@mxtlab/report';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';

/** By the name in the comment that opens each. */
export type Blocks = Readonly<Record<string, string | Table>>;

/** A page's text, with what lies between its markers of these names replaced. */
export const withBlocks = (text: string, blocks: Blocks): string =>
  text.replace(/<!-- ([\w-]+) -->.*?<!-- end -->/gs, (old, name: string) => {
    const block = blocks[name];
    if (block === undefined) return old;
    return `<!-- ${name} -->\n\n${typeof block === 'string' ? block : toMarkdown(block)}\n\n<!-- end -->`;
  });

/** Rewrites a page's blocks, and formats it and the data beside it. */
export function rewriteBlocks(page: string, blocks: Blocks, ...data: string[]): void {
  writeFileSync(page, withBlocks(readFileSync(page, 'utf8'), blocks));
  execFileSync('npx', ['prettier', '--write', page, ...data]);
}
