import { defineConfig } from '@playwright/test';

/** The same specs run against both hosts. Those for Electron are skipped where its binary is missing. */
export default defineConfig<{ host: 'web' | 'electron' }>({
  testDir: 'e2e',
  timeout: 90_000,
  expect: { timeout: 20_000 },
  workers: 1,
  // A spec that passes only the second time is listed as flaky.
  retries: 1,
  reporter: 'list',
  projects: [{ name: 'web', use: { host: 'web' } }, { name: 'electron', use: { host: 'electron' } }],
});
