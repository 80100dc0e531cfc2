// npm start: runs Mullion with the example portal, or with the URL among the arguments, and
// with the web console.
import { once } from 'node:events';
import { mkdir, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Code, ConnectionError, MullionClient } from 'mullion';
import { openWidgets, serve } from '../examples/portal/middleware.ts';
import { DEFAULT_ENDPOINT } from '../src/common/rpcz.ts';
import { messageOf } from '../src/common/text.ts';
import { endsWithin } from '../src/common/waiting.ts';
import { readConfig } from '../src/main/app/options.ts';
import type { Config } from '../src/main/core/settings.ts';
import type { Config as PlaylistsConfig } from '../src/main/features/playlists/settings.ts';
import type { Config as ConsoleConfig } from '../src/main/transports/console/settings.ts';
import { Launcher, ROOT, type Ready } from './launch.ts';

const SCREENSHOT = `${ROOT}build/screenshot.png`;
const CONSOLE_PORT = 8080;
const LOAD_TIMEOUT_MS = 30_000;
/** More than bin/mullion takes to stop the browser and Weston. */
const STOP_TIMEOUT_MS = 5000;
/** No call tells when a frame has reached the compositor. Frames, unlike time, wait for a busy box. */
const SOME_FRAMES = `(async () => {
  for (let count = 0; count < 15; count++) await new Promise(requestAnimationFrame);
})()`;

/** Undefined if the arguments are wrong, which bin/mullion will say. */
function tryConfig(args: string[]): Config | undefined {
  try {
    return readConfig(args);
  } catch {
    return undefined;
  }
}

async function isFree(port: number): Promise<boolean> {
  const server = createServer();
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
    await once(server.close(), 'close');
    return true;
  } catch {
    return false;
  }
}

/** Whether the configuration puts something on the screen, which the demo would cover. */
function showsItself(config: Config | undefined): boolean {
  const { kiosk, apps = {}, playlists = {} } = { ...config } as Record<string, object | undefined>;
  return Object.values({ ...kiosk, ...apps, ...playlists }).some(Boolean);
}

/** These flags go first, so that `--set console.bind=` turns the console off. */
async function consoleFlags(config: Config | undefined): Promise<string[]> {
  if ((config as ConsoleConfig | undefined)?.console.bind !== '') return [];
  return [`--set=console.bind=127.0.0.1:${(await isFree(CONSOLE_PORT)) ? CONSOLE_PORT : 0}`];
}

async function saveScreenshot(mullion: MullionClient, ids: number[]): Promise<void> {
  // Loaded is not yet painted. A page that is hung or gone is no reason to go without a picture.
  await Promise.all(ids.map((id) => mullion.call('evaluate', { id, script: SOME_FRAMES })));
  const { png } = await mullion.screenshot();
  await mkdir(`${ROOT}build`, { recursive: true });
  await writeFile(SCREENSHOT, png);
  console.log(`Screenshot: ${SCREENSHOT}`);
}

function suggest(endpoint: string, calls: string[]): void {
  // These variables would send a bare mullionctl elsewhere.
  const { RPCZ_CHANNEL, LOCATEL_RPCZ_CHANNEL } = process.env;
  const isDefault = endpoint === DEFAULT_ENDPOINT && !RPCZ_CHANNEL && !LOCATEL_RPCZ_CHANNEL;
  const word = /^[\w:/.-]+$/.test(endpoint) ? endpoint : `'${endpoint.replaceAll("'", "'\\''")}'`;
  const command = isDefault ? 'bin/mullionctl' : `bin/mullionctl --endpoint ${word}`;
  const lines = ['getScene', ...calls, 'screenshot build/screenshot.png'].map(
    (call) => `  ${command} ${call}`,
  );
  console.log(['Try these in another terminal:', ...lines, 'Ctrl-C stops Mullion.'].join('\n'));
}

async function showPortal(mullion: MullionClient, { endpoint, backend }: Ready): Promise<void> {
  const widgets = await openWidgets(mullion);
  let owed = backend === 'headless';
  const reportOnce = async (): Promise<void> => {
    if (!owed) return;
    owed = false;
    await saveScreenshot(mullion, [widgets.portal, widgets.weather]);
    suggest(endpoint, [
      'sendKey right',
      'sendKey ok',
      'sendKey red',
      'sendKey green',
      `applyScene id=${widgets.weather},y=160,opacity=128 500 ease-out`,
    ]);
  };
  await serve(mullion, widgets, reportOnce);
}

/** The widgets that show, once they have loaded. A playlist's is clear until it has an item. */
async function untilShown(mullion: MullionClient, playlists: string[]): Promise<number[]> {
  const deadline = performance.now() + LOAD_TIMEOUT_MS;
  for (;;) {
    await sleep(50);
    const { windows } = await mullion.getScene();
    const shown = windows.filter((one) => one.kind === 'widget' && one.visible && one.opacity > 0);
    const isReady =
      shown.every(({ state }) => state !== 'loading') &&
      playlists.every((name) => shown.some((one) => one.name === name));
    if (isReady || performance.now() > deadline) return shown.map(({ id }) => id);
  }
}

async function showConfigured(mullion: MullionClient, { endpoint, backend }: Ready): Promise<void> {
  if (backend !== 'headless') return;
  const { playlists = {} } = { ...config } as Partial<PlaylistsConfig>;
  const names = Object.keys(playlists);
  const ids = await untilShown(mullion, names);
  for (const id of ids) {
    const load = await mullion.call('isLoaded', { id });
    if (load.code !== Code.SUCCESS) console.error(load.message);
  }
  await sleep(Math.max(0, ...Object.values(playlists).map(({ fade_ms }) => fade_ms)));
  await saveScreenshot(mullion, ids);
  const calls = [
    ...names.map((name) => [`nextPlaylistItem ${name}`, `pausePlaylist ${name}`]),
    ...ids.map((id) => [`evaluate ${id} document.title`, `setOpacity ${id} 128`]),
  ];
  suggest(endpoint, calls[0] ?? []);
}

const args = process.argv.slice(2);
const config = tryConfig(args);
const launcher = new Launcher([...(await consoleFlags(config)), ...args], { echo: true });
/** Set when this script ends Mullion. Otherwise Mullion's own status counts. */
let ownStatus: number | undefined;

function stop(status: number): void {
  ownStatus ??= status;
  void launcher.stop();
}

async function run(ready: Ready): Promise<void> {
  try {
    const mullion = new MullionClient({ endpoint: ready.endpoint, connectTimeoutMs: 10_000 });
    await (showsItself(config) ? showConfigured : showPortal)(mullion, ready);
  } catch (error) {
    // A Mullion that is ending drops the connection, and says why itself.
    if (error instanceof ConnectionError && (await endsWithin(launcher.ended, STOP_TIMEOUT_MS)))
      return;
    console.error(`The demo failed: ${messageOf(error)}`);
    stop(1);
  }
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => {
    stop(0);
  });
}
// A reader such as head may stop early.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

// After --help, --version or a failed start it is never ready, and has said all there is to say.
launcher.ready.then(run, () => undefined);
const status = await launcher.ended;
process.exit(ownStatus ?? status ?? 1);
