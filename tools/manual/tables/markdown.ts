export const code = (text: string | number | boolean): string => `\`${text}\``;

export const codeList = (names: readonly string[]): string => names.map(code).join(', ');

/** A code span, which is kept, or what should be one: a flag, with its value if that is joined on. */
const CODE = /`[^`]*`|(?<![\w-])--[a-z](?:[\w=-]*\w)?/g;

/** Help text as Markdown. It has no markup but code spans, so other marks are escaped. */
export const prose = (help: string): string =>
  help.replace(new RegExp(`${CODE.source}|[*_<[\\\\]`, 'g'), (found) => {
    if (found.startsWith('`')) return found;
    return found.startsWith('--') ? code(found) : `\\${found}`;
  });

const row = (cells: readonly string[]): string =>
  `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;

/** Its cells are Markdown, where those of the report's `toMarkdown` are plain text. */
export const table = (headings: readonly string[], rows: readonly (readonly string[])[]): string =>
  [headings, headings.map(() => '---'), ...rows].map(row).join('\n');
