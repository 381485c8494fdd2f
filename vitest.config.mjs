import { defineConfig } from 'vitest/config';

// `npm run coverage` sets this. Node then records what the tests' workers and child processes run.
const { DIST_COVERAGE_DIR } = process.env;
const env = DIST_COVERAGE_DIR ? { NODE_V8_COVERAGE: DIST_COVERAGE_DIR } : {};

export default defineConfig({
  test: {
    globalSetup: ['test/support/compile-first.ts'],
    maxWorkers: '100%',
    coverage: { include: ['src/**/*.{ts,tsx}'], reporter: ['json'], reportOnFailure: true },
    projects: [
      {
        test: {
          name: 'unit',
          env,
          include: ['test/**/*.test.{ts,tsx}'],
          exclude: ['test/e2e/**', 'test/fixtures/**'],
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      {
        test: {
          name: 'e2e',
          env,
          include: ['test/e2e/**/*.test.ts'],
          globalSetup: ['test/support/e2e/shared-site.ts'],
          // A Gatsby build uses every core, so these run one file at a time, after the unit tests.
          fileParallelism: false,
          sequence: { groupOrder: 1 },
          testTimeout: 600_000,
          hookTimeout: 900_000,
        },
      },
    ],
  },
});
