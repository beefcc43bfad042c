import { defineConfig } from 'tsup';
import { programs } from './apps/runner/programs.js';
import { compileKernel } from './tools/build/compile-kernel.js';
import { inlinedLibraries, inlineLibraries } from './tools/build/inline-libraries.js';
import { keepConstants } from './tools/build/keep-constants.js';
import { libzstdAside } from './tools/build/libzstd-aside.js';
import { nativeSourcesForTsup } from './tools/build/native-sources.js';
import { pageScriptForTsup } from './tools/build/page-script.js';

await compileKernel('packages/compressor');

// The `mxtlab` package: the runner with every workspace bundled in, straight from their sources.
export default defineConfig({
  entry: { index: 'apps/runner/src/index.ts', ...programs('apps/runner') },
  format: 'esm',
  target: 'node20',
  noExternal: [/^@mxtlab\//, inlinedLibraries],
  loader: nativeSourcesForTsup,
  esbuildPlugins: [pageScriptForTsup, inlineLibraries, libzstdAside],
  plugins: [keepConstants],
  // The declarations take much longer, and have a build of their own: tools/build/root-types.ts.
  clean: ['!*.d.ts'],
  silent: true,
});
