import { defineConfig } from '@playwright/test';

const specs = (...names: string[]) => names.map((name) => `${name}.spec.ts`);

/** What depends on Weston's version, its renderer or the shell's C, but for tests tagged @any-weston. */
const COMPOSITOR = specs(
  'animation',
  'arranging',
  'bars',
  'browser-recovery',
  'confinement',
  'console-live',
  'covering',
  'cursor',
  'devices',
  'focus',
  'kept-picture',
  'launcher',
  'middleware-keys',
  'miracast-media',
  'one-frame',
  'out-of-sight',
  'pointer',
  'programs',
  'random-scenes',
  'screen',
  'screen-control',
  'selftest',
  'splash',
  'video-player',
);

/** Each of these files keeps a worker for minutes, so they start before the other system tests. */
const LONGEST = specs('box', 'package', 'wifi-direct');

// Playwright is only the runner: the tests start bin/mullion, and call it over its socket.
export default defineConfig({
  testDir: 'e2e',
  outputDir: 'build/test-results',
  forbidOnly: true,
  retries: 0,
  workers: 3,
  timeout: 150_000,
  expect: { timeout: 25_000 },
  reporter: [['list'], ['./e2e/support/no-skips.ts']],
  projects: [
    { name: 'weston', testIgnore: 'system/**', fullyParallel: true },
    { name: 'compositor', testMatch: COMPOSITOR, grepInvert: /@any-weston/, fullyParallel: true },
    {
      name: 'arm',
      testMatch: specs('c-library', 'test-tools'),
      grepInvert: /thread sanitizer/,
      fullyParallel: true,
    },
    { name: 'system-long', testDir: 'e2e/system', testMatch: LONGEST },
    { name: 'system', testDir: 'e2e/system', testIgnore: [...LONGEST, 'long/**'] },
    { name: 'long', testDir: 'e2e/system/long' },
  ],
});
