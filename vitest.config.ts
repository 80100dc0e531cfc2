import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

/** What could outlive its test file: a mocked module, a real socket, a process or a real timer. */
const LEAVES_TRACES = /vi\.(mock|stub)|node:(net|http|child_process|timers)|zeromq|'ws'|setTimeout/;

// A process for each file would take longer than the tests, so most files share one.
const sharing = readdirSync('src', { recursive: true, encoding: 'utf8' })
  .map((name) => `src/${name}`)
  .filter((path) => path.endsWith('.test.ts') && !LEAVES_TRACES.test(readFileSync(path, 'utf8')));

export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: { name: 'alone', include: ['{src,scripts}/**/*.test.ts'], exclude: sharing },
      },
      {
        extends: true,
        test: {
          name: 'sharing',
          include: sharing,
          isolate: false,
          setupFiles: 'src/main/testing/start-afresh.ts',
        },
      },
    ],
    allowOnly: false,
    // By default, two cores get one worker.
    maxWorkers: '100%',
    // Property tests take seconds on a busy machine.
    testTimeout: 30_000,
    alias: { electron: fileURLToPath(new URL('src/main/testing/electron.ts', import.meta.url)) },
  },
});
