import { readFileSync } from 'node:fs';

export interface Block {
  readonly language: string;
  readonly code: string;
}

/** Every code block of a Markdown file that names its language, in order. */
export const allBlocksOf = (file: string): Block[] =>
  [...readFileSync(file, 'utf8').matchAll(/^```(\w+)\n(.*?)^```/gms)].map(([, language, code]) => ({
    language: language!,
    code: code!,
  }));

/** The code blocks of a Markdown file that are in one of these languages, such as `ts|yaml`. */
export const blocksOf = (file: string, languages: string): string[] =>
  allBlocksOf(file)
    .filter(({ language }) => languages.split('|').includes(language))
    .map(({ code }) => code);

/** The files that a page has its reader save. Each is named by a comment on its first line. */
export const filesOf = (file: string): Record<string, string> =>
  Object.fromEntries(
    blocksOf(file, 'ts|yaml').map((code) => {
      const name = /^(?:\/\/|#) (\S+)\n/.exec(code)?.[1];
      if (!name) throw new Error(`${file}: a block does not begin with its file's name:\n${code}`);
      return [name, code];
    }),
  );

/** The calls of mxtlab in a shell block, without the word itself. */
export const commandsIn = (code: string): string[] =>
  code
    .replaceAll(/#.*/g, '')
    .replaceAll(/\s*\\\n\s*/g, ' ')
    .split(/\n|&&/)
    .flatMap((command) => /^mxtlab (.+)/.exec(command.trim())?.[1] ?? []);

/** The calls of mxtlab in a file's shell blocks. */
export const commandsOf = (file: string): string[] => blocksOf(file, 'sh').flatMap(commandsIn);

export const needsGuest = (command: string): boolean =>
  /^guest\b|--engine[ =]\S*linux/.test(command);
