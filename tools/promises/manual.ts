import { readFileSync } from 'node:fs';

/** The code blocks of a Markdown file that are in one of these languages, such as `ts|yaml`. */
export function blocksOf(file: string, languages: string): string[] {
  const block = new RegExp(`^\`\`\`(?:${languages})\\n(.*?)^\`\`\``, 'gms');
  return [...readFileSync(file, 'utf8').matchAll(block)].map(([, code]) => code!);
}

/** The calls of mxtlab in a file's shell blocks, without the word itself. */
export const commandsOf = (file: string): string[] =>
  blocksOf(file, 'sh')
    .flatMap((code) => code.replaceAll(/#.*/g, '').split(/\n|&&/))
    .flatMap((command) => /^mxtlab (.+)/.exec(command.trim())?.[1] ?? []);
