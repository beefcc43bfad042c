import { defineConfig } from 'tsup';
import { nativeSourcesForTsup } from '../build/native-sources.js';
import { pageScriptForTsup } from '../build/page-script.js';

// The tool with the model bundled in, straight from their sources.
export default defineConfig({
  entry: ['tools/validate/main.ts'],
  outDir: 'node_modules/.cache/mxtlab-validate',
  outExtension: () => ({ js: '.mjs' }),
  format: 'esm',
  target: 'node20',
  noExternal: [/^@mxtlab\//],
  loader: nativeSourcesForTsup,
  esbuildPlugins: [pageScriptForTsup],
  silent: true,
});
