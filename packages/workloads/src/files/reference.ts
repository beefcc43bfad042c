import { resolve } from 'node:path';

export interface Part {
  readonly kind: string;
  readonly path: string;
}

/** The kinds and paths in a name such as `trace:PATH+image:PATH`. None if it is no such name. */
export function partsOf(reference: string): Part[] {
  const [, kind, path] = /^(image|recording|trace):(.+)$/s.exec(reference) ?? [];
  if (!kind || !path) return [];
  const [, trace, content] = /^(.+?)\+((?:image|recording):.+)$/s.exec(path) ?? [];
  return kind === 'trace' && trace
    ? [{ kind, path: trace }, ...partsOf(content!)]
    : [{ kind, path }];
}

/** The files that a reference reads, with relative paths taken from `folder` if it is given. */
export const inputFiles = (reference: string, folder?: string): string[] =>
  partsOf(reference).map(({ path }) => (folder === undefined ? path : resolve(folder, path)));
