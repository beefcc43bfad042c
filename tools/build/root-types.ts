import { declarations, library } from './library.js';

// The types of the `mxtlab` package, with those of every workspace rolled in.
export default library(
  { index: 'apps/runner/src/index.ts' },
  { format: 'esm', tsconfig: 'tsconfig.json', dts: { ...declarations, only: true }, clean: false },
);
