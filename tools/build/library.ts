import type { Options } from 'tsup';
import { keepConstants } from './keep-constants.js';

export const declarations = {
  compilerOptions: {
    // tsup's declaration build sets `baseUrl`, which TypeScript 6 deprecates.
    ignoreDeprecations: '6.0',
    // `npm run typecheck` checks everything once, which is quicker than once for each package.
    noCheck: true,
  },
};

/** The tsup settings that every package shares: ESM, CommonJS and types. */
export const library = (entry: Record<string, string>, more: Options = {}): Options => ({
  entry,
  format: ['esm', 'cjs'],
  target: 'node20',
  // Without the paths to other packages' sources, which must stay imports.
  tsconfig: '../../tsconfig.base.json',
  plugins: [keepConstants],
  dts: declarations,
  clean: true,
  silent: true,
  ...more,
});
