import { spawn, type SpawnOptions } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';
import type { Launcher, LaunchOptions } from '../../scripts/launch.ts';
import { Box, SCREEN } from './box.ts';
import { launchIn, unexpectedLines } from './instance.ts';
import { Probe, probeEnvironment } from './probe.ts';
import { Program } from './processes.ts';
import { SharedMullion } from './shared-mullion.ts';
import { Site } from './site.ts';

export { expect };
export { eventually, SCREEN } from './box.ts';

interface StartOptions extends LaunchOptions {
  /** Lines that may be logged. Any other but the ready line and Chromium's own fails the test. */
  logs?: RegExp;
  /** The test ends it by itself, and judges how. */
  endsByItself?: boolean;
  westonFlags?: string;
  /** The configuration names the data folder, so no flag does. */
  hasOwnDataDir?: boolean;
}

interface Fixtures {
  /** An empty folder, which is also the XDG_RUNTIME_DIR. */
  folder: string;
  /** Runs bin/mullion with these flags, after ones that keep it apart from any other. */
  launch: (args?: string[], options?: LaunchOptions) => Launcher & { dataDir: string };
  /** Launches it and waits until it is ready. It must end cleanly, having logged nothing. */
  start: (args?: string[], options?: StartOptions) => Promise<Box>;
  /**
   * The worker's Mullion, with the default settings and an empty screen. Its ids go on from the last
   * test's. A test that stops or signals it, or needs it as it starts, uses `start` instead.
   */
  box: Box;
  takeBackBox: undefined;
  site: Site;
  /** Starts a program in the folder. It is killed if the test leaves it running. */
  program: (command: string, args?: unknown[], env?: SpawnOptions['env']) => Program;
  /** The DISPLAY of an X server that is as large as the screen. */
  xvfb: string;
}

export const test = base.extend<Fixtures, { sharedMullion: SharedMullion }>({
  sharedMullion: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
    async ({}, use) => {
      const shared = new SharedMullion();
      await use(shared);
      await shared.stop();
    },
    { scope: 'worker' },
  ],

  // An automatic fixture ends last, when the test's programs and servers have gone.
  takeBackBox: [
    async ({ sharedMullion }, use, testInfo) => {
      await use(undefined);
      await sharedMullion.takeBack(testInfo);
    },
    { auto: true },
  ],

  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
  folder: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), 'mullion-test-'));
    await use(folder);
    rmSync(folder, { recursive: true, force: true });
  },

  launch: async ({ folder }, use) => {
    const launchers: Launcher[] = [];
    await use((args, options) => {
      const dataDir = join(folder, `data${launchers.length}`);
      const launcher = launchIn(folder, dataDir, args, options);
      launchers.push(launcher);
      return launcher;
    });
    for (const launcher of launchers.reverse()) await launcher.stop();
  },

  start: async ({ folder, launch }, use, testInfo) => {
    const started: [Box, StartOptions][] = [];
    await use(async (args, options = {}) => {
      const socket = join(folder, `probe${started.length}`);
      const env = { ...probeEnvironment(socket, options.westonFlags), ...options.env };
      const launcher = launch(args, { ...options, env });
      const ready = await launcher.ready;
      const box = new Box(launcher, ready, await Probe.connect(socket), launcher.dataDir);
      started.push([box, options]);
      return box;
    });

    for (const [box, { logs, endsByItself }] of started.reverse()) {
      box.client.close();
      box.probe.close();
      const status = await box.launcher.stop();
      await testInfo.attach('log', { body: box.launcher.output });
      if (endsByItself) continue;
      expect
        .soft(unexpectedLines(box.launcher.output, logs))
        .toEqual([expect.stringMatching(/is ready/)]);
      expect.soft(status).toBe(0);
    }
  },

  program: async ({ folder }, use, testInfo) => {
    const programs: Program[] = [];
    await use((command, args = [], env = {}) => {
      programs.push(new Program(command, args, { env, cwd: folder }));
      return programs.at(-1)!;
    });
    for (const { child, ended, stderr } of programs) {
      child.kill('SIGKILL');
      const end = await ended;
      if (testInfo.status === testInfo.expectedStatus) continue;
      await testInfo.attach(child.spawnargs.join(' '), { body: `${end}: ${stderr.slice(-280)}` });
    }
  },

  box: async ({ sharedMullion }, use) => {
    await use(await sharedMullion.lend());
  },

  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
  site: async ({}, use) => {
    const site = await new Site().start();
    await use(site);
    site.stop();
  },

  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
  xvfb: async ({}, use) => {
    const screen = `${SCREEN.width}x${SCREEN.height}x24`;
    const flags = ['-displayfd', '1', '-screen', '0', screen, '-nolisten', 'tcp', '-noreset'];
    const server = spawn('Xvfb', flags, { stdio: ['ignore', 'pipe', 'ignore'] });
    const [number] = await once(server.stdout, 'data');
    await use(`:${String(number).trim()}`);
    server.kill();
    await once(server, 'exit');
  },
});
