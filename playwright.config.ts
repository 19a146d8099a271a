import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';

/** The same specs run against both hosts. Those for Electron are skipped where its binary is missing. */
export default defineConfig<{ host: 'web' | 'electron' }>({
  testDir: 'e2e',
  timeout: 120_000,
  expect: { timeout: 30_000 },
  // Each spec has its own server, browser and folder. More than two at once would starve their solvers.
  workers: Math.min(2, availableParallelism()),
  // A spec that passes only the second time is listed as flaky.
  retries: 1,
  reporter: 'list',
  projects: [
    { name: 'web', use: { host: 'web' } },
    // Real windows share the system's clipboard and keyboard focus.
    { name: 'electron', use: { host: 'electron' }, workers: 1 },
  ],
});
