import Slugger from 'github-slugger';
import MarkdownIt, { type Token } from 'markdown-it';

export interface Link {
  readonly target: string;
  readonly line: number;
}

export interface Page {
  /** The targets of its links and images. */
  readonly links: readonly Link[];
  /** What may follow `#` in a link to it. */
  readonly anchors: ReadonlySet<string>;
}

const parser = MarkdownIt({ html: true });

const isHtml = ({ type }: Token): boolean => type === 'html_block' || type === 'html_inline';

function attributesOf(token: Token, names: readonly string[]): string[] {
  if (!isHtml(token)) return names.flatMap((name) => token.attrGet(name)?.toString() ?? []);
  const attribute = new RegExp(`\\s(?:${names.join('|')})=(["'])(.*?)\\1`, 'g');
  const html = token.content.replace(/<!--.*?-->/gs, '');
  return [...html.matchAll(attribute)].map((match) => match[2]!);
}

const titleOf = ({ children }: Token): string =>
  (children ?? [])
    .filter(({ type }) => type === 'text' || type === 'code_inline')
    .map(({ content }) => content)
    .join('');

/** Reads Markdown as GitHub does, so that a link or heading inside a code block is not one. */
export function readPage(markdown: string): Page {
  const slugger = new Slugger();
  const links: Link[] = [];
  const anchors = new Set<string>();
  const blocks = parser.parse(markdown, {});
  let line = 1;
  blocks.forEach((block, at) => {
    // A table's cell has no line of its own, and keeps its row's.
    if (block.map) line = block.map[0] + 1;
    if (block.type === 'heading_open') anchors.add(slugger.slug(titleOf(blocks[at + 1]!)));
    for (const token of block.children ?? [block]) {
      if (token.type === 'softbreak' || token.type === 'hardbreak') line++;
      for (const target of attributesOf(token, ['href', 'src', 'srcset']))
        links.push({ target, line });
      for (const anchor of attributesOf(token, ['id', 'name'])) anchors.add(anchor);
    }
  });
  return { links, anchors };
}
