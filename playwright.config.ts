import { defineConfig } from '@playwright/test';

/** What these judge does not pass through the compositor, so one Weston is enough for them. */
const ANY_WESTON =
  /\/(all-features|bridge|built-in-crashes|c-\w+|console-(api|guard|page|snippets)|curve|doctor|errors|event-service|fatal|first-release|floods|kiosk|miracast-(session|strangers)|mullionctl|network-policy|page-limits|rpc|test-tools|user-data|watching|widget-events)\.spec/;

// Playwright is only the runner: the tests start bin/mullion, and call it over its socket.
export default defineConfig({
  outputDir: 'build/test-results',
  forbidOnly: true,
  retries: 0,
  workers: 2,
  timeout: 150_000,
  expect: { timeout: 25_000 },
  reporter: [['list'], ['./e2e/support/no-skips.ts']],
  projects: [
    { name: 'weston', testDir: 'e2e', testIgnore: 'system/**' },
    { name: 'compositor', testDir: 'e2e', testIgnore: ['system/**', ANY_WESTON] },
    { name: 'system', testDir: 'e2e/system', workers: 1 },
  ],
});
