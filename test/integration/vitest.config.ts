import { defineConfig } from 'vitest/config';

// These tests need programs that `npm test` does without.
export default defineConfig({
  test: { include: ['test/integration/*.integration.ts'], testTimeout: 300_000, fileParallelism: false },
});
