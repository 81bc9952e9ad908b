import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    globalSetup: 'test/support/setup.ts',
    // Most tests start real processes, some of them hundreds.
    testTimeout: 120_000,
    hookTimeout: 300_000,
  },
});
