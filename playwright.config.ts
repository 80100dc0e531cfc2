import { defineConfig } from '@playwright/test';

// Playwright is only the runner: the tests start bin/mullion, and call it over its socket.
export default defineConfig({
  outputDir: 'build/test-results',
  forbidOnly: true,
  retries: 0,
  workers: 2,
  timeout: 60_000,
  expect: { timeout: 15_000 },
  reporter: [['list'], ['./e2e/support/no-skips.ts']],
  projects: [
    { name: 'weston', testDir: 'e2e', testIgnore: 'system/**' },
    { name: 'system', testDir: 'e2e/system', workers: 1 },
  ],
});
