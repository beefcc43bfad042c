import type { Plugin } from 'esbuild';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The folder in which each has its ES modules. */
const MODULES: Readonly<Record<string, string>> = {
  'fp-ts': 'es6',
  'io-ts': 'es6',
  yaml: 'browser',
};
const LIBRARIES = Object.keys(MODULES);

const folderOf = (library: string): string =>
  dirname(createRequire(import.meta.url).resolve(`${library}/package.json`));

/** Matches their imports. */
export const inlinedLibraries = new RegExp(`^(${LIBRARIES.join('|')})(?:$|/(?:lib|es6)/(\\w+))`);

/**
 * Puts the parts of fp-ts, io-ts and yaml that the command uses into its bundle, with their licences.
 * Loading them whole, as CommonJS, would take each process and thread longer than a small run.
 */
export const inlineLibraries: Plugin = {
  name: 'inline-libraries',
  setup(bundler) {
    bundler.onResolve({ filter: inlinedLibraries }, ({ path }) => {
      const [, library, module = 'index'] = inlinedLibraries.exec(path)!;
      return {
        path: join(folderOf(library!), MODULES[library!]!, `${module}.js`),
        sideEffects: false,
      };
    });
    bundler.onEnd(() => {
      const folder = bundler.initialOptions.outdir!;
      const licences = LIBRARIES.map(
        (library) => `${library}\n\n${readFileSync(join(folderOf(library), 'LICENSE'), 'utf8')}`,
      );
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, 'THIRD-PARTY-LICENSES'), licences.join('\n'));
    });
  },
};
