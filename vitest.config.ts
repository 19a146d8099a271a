import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{model,solver,library,streets,db,main,renderer,bench}/**/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Left to itself, Vitest keeps one core idle. Each file has its own process and folders, so files can run side by side.
    maxWorkers: Math.min(8, availableParallelism()),
  },
});
