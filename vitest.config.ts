import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { bindImports } from './tools/build/bind-imports.js';
import { compileKernel } from './tools/build/compile-kernel.js';
import { nativeSourcesForVitest } from './tools/build/native-sources.js';
import { pageScriptForVitest } from './tools/build/page-script.js';
import { testProjects } from './tools/build/test-projects.js';
import tsconfig from './tsconfig.json' with { type: 'json' };

// A project's own `vitest run` finds this file too, and runs the tests below the project's folder.
const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

await compileKernel(fromRoot('packages/compressor'));

// nx sets FORCE_COLOR. Beside a user's NO_COLOR, Node would warn on the stderr that tests read.
if (process.env.NO_COLOR) delete process.env.FORCE_COLOR;

const sources = Object.entries(tsconfig.compilerOptions.paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name.replace('*', '(.+)')}$`),
  replacement: fromRoot(path).replace('*', '$1'),
}));

export default defineConfig({
  plugins: [nativeSourcesForVitest, pageScriptForVitest, bindImports],
  resolve: { alias: sources },
  test: {
    projects: testProjects(),
    // The promises are about built packages, and the guest's tests boot Linux. Each has its own command.
    exclude: [
      '**/node_modules',
      '**/.*/**',
      fromRoot('tools/promises/**'),
      fromRoot('tools/guest/**'),
    ],
    setupFiles: [fromRoot('tools/build/seed-properties.ts')],
    // The default leaves one core idle, which is half of a small CI machine.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
