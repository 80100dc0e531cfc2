import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { Daemon } from '../support/daemon.ts';
import { STEP_DEADLINE_MS, within } from '../support/deadline.ts';
import {
  CHROMIUM_FLAGS,
  ELECTRON_FOLDER,
  homeAt,
  NO_DESKTOP,
  OUTPUT_FOLDER,
  SCREEN,
} from '../support/platform.ts';
import type { Scope } from '../support/scope.ts';
import type { Launch, Running } from './contender.ts';
import type { Command } from './bare-electron-app.ts';
import { startStockWeston, type StockWeston } from './stock-weston.ts';

const APP_FOLDER = join(OUTPUT_FOLDER, 'bare-electron');

export async function buildBareApp(): Promise<void> {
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

function startApp(
  scope: Scope,
  weston: StockWeston,
  home: string,
  env: NodeJS.ProcessEnv = {},
): Daemon {
  return new Daemon(scope, join(ELECTRON_FOLDER, 'electron'), [...CHROMIUM_FLAGS, APP_FOLDER], {
    ...NO_DESKTOP,
    ...weston.env,
    ...homeAt(home),
    ...env,
  });
}

export const launchBareElectron: Launch = async (scope, { url, home, watch, env }) => {
  const weston = await startStockWeston(scope, { watch });
  return {
    pids: [...weston.pids, startApp(scope, weston, home, { ...env, BENCH_URL: url }).pid],
    probe: weston.probe,
  };
};

export async function startBareElectron(scope: Scope): Promise<RunningBareElectron> {
  const weston = await startStockWeston(scope);
  const electron = startApp(scope, weston, scope.temporaryFolder());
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
    pids: [...weston.pids, electron.pid],
    probe: weston.probe,
    echo: (endpoint) => ask({ do: 'echo', endpoint }),
    async open(url) {
      await ask({ do: 'open', url, ...SCREEN });
      return { untilLoaded: () => ask({ do: 'await-load' }), close: () => ask({ do: 'close' }) };
    },
  };
}
