import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/setup.ts'],
    testTimeout: 120_000,
    maxWorkers: '100%',
    // Tests of the library import `ritz-vqe`, which Node then loads from the build, as it does for users.
    server: { deps: { external: [/\/dist\/index\.js$/] } },
  },
});
