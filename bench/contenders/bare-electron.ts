import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { Daemon } from '../support/daemon.ts';
import { STEP_DEADLINE_MS, within } from '../support/deadline.ts';
import { ELECTRON_FOLDER, OUTPUT_FOLDER, SCREEN } from '../support/platform.ts';
import type { Scope } from '../support/scope.ts';
import type { Running } from './contender.ts';
import type { Command } from './bare-electron-app.ts';
import { startStockWeston } from './stock-weston.ts';

const APP_FOLDER = join(OUTPUT_FOLDER, 'bare-electron');

/** What bin/mullion gives its browser, so that neither waits for a desktop's services. */
const ENVIRONMENT = {
  GDK_BACKEND: 'wayland',
  GSETTINGS_BACKEND: 'memory',
  NO_AT_BRIDGE: '1',
  ELECTRON_RUN_AS_NODE: undefined,
  NODE_OPTIONS: undefined,
};

async function buildApp(): Promise<void> {
  await build({
    entryPoints: [fileURLToPath(new URL('bare-electron-app.ts', import.meta.url))],
    outfile: join(APP_FOLDER, 'main.cjs'),
    bundle: true,
    platform: 'node',
    external: ['electron', 'zeromq'],
    supported: { 'dynamic-import': false },
  });
  const manifest = { name: 'bare-electron', version: '0.0.0', main: 'main.cjs' };
  await writeFile(join(APP_FOLDER, 'package.json'), JSON.stringify(manifest));
}

export interface RunningBareElectron extends Running {
  /** Has its main process send back whatever comes to this endpoint. */
  echo: (endpoint: string) => Promise<void>;
}

export async function startBareElectron(scope: Scope): Promise<RunningBareElectron> {
  await buildApp();
  // This shell has no animations, panel or clients of its own. It makes every window full screen.
  const weston = await startStockWeston(scope, 'kiosk-shell.so');
  const electron = new Daemon(
    scope,
    join(ELECTRON_FOLDER, 'electron'),
    [
      '--ozone-platform=wayland',
      '--disable-gpu',
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      APP_FOLDER,
    ],
    { ...ENVIRONMENT, ...weston.env, BENCH_USER_DATA: scope.temporaryFolder() },
  );
  const answers: AsyncIterator<string, undefined> = createInterface(electron.process.stdout)[
    Symbol.asyncIterator
  ]();

  async function ask(command: Command): Promise<void> {
    electron.process.stdin.write(`${JSON.stringify(command)}\n`);
    const what = `the bare app to answer '${command.do}'`;
    const { value: answer } = await within(STEP_DEADLINE_MS, what, answers.next());
    if (answer === undefined) await electron.failure;
    else if (answer !== 'ok') throw new Error(`The bare app failed at '${command.do}': ${answer}`);
  }

  await ask({ do: 'start' });
  return {
    pids: [weston.pid, electron.pid],
    probe: weston.probe,
    echo: (endpoint) => ask({ do: 'echo', endpoint }),
    async open(url) {
      await ask({ do: 'open', url, ...SCREEN });
      return { untilLoaded: () => ask({ do: 'await-load' }), close: () => ask({ do: 'close' }) };
    },
  };
}
