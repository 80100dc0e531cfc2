import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['src/**/*.test.ts', 'scripts/**/*.test.ts'],
    allowOnly: false,
    // By default, two cores get one worker.
    maxWorkers: '100%',
    // Property tests take seconds on a busy machine.
    testTimeout: 30_000,
    alias: { electron: fileURLToPath(new URL('src/main/testing/electron.ts', import.meta.url)) },
  },
});
