import { defineConfig } from 'vitest/config';

// Each of these tests boots Linux, through the built command.
export default defineConfig({
  test: {
    maxWorkers: '100%',
    testTimeout: 300_000,
    hookTimeout: 900_000,
    globalSetup: 'prepare.ts',
  },
});
