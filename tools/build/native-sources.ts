import { readFileSync } from 'node:fs';

// An import of one of the guest's C files or scripts gives its text.
export const nativeSourcesForTsup = { '.c': 'text', '.h': 'text', '.sh': 'text' } as const;

export const nativeSourcesForVitest = {
  name: 'native-sources',
  enforce: 'pre' as const,
  load: (path: string): string | null =>
    Object.keys(nativeSourcesForTsup).some((ending) => path.endsWith(ending))
      ? `export default ${JSON.stringify(readFileSync(path, 'utf8'))};`
      : null,
};
