import { defineConfig } from 'vitest/config';

// No aliases: `@mxtlab/*` is here what `npm run build` made, as users get it.
export default defineConfig({
  test: { maxWorkers: '100%', testTimeout: 300_000, hookTimeout: 300_000 },
});
