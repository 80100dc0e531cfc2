// npm start: runs Mullion with the example portal, or with the URL among the arguments.
import { mkdir, writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { Code, ConnectionError, MullionClient } from 'mullion';
import { openWidgets, serve } from '../examples/portal/middleware.ts';
import { DEFAULT_ENDPOINT } from '../src/common/rpcz.ts';
import { messageOf } from '../src/common/text.ts';
import { endsWithin } from '../src/common/waiting.ts';
import { Launcher, ROOT, type Ready } from './launch.ts';

const SCREENSHOT = `${ROOT}build/screenshot.png`;
const VALUE_FLAGS = ['backend', 'renderer', 'size', 'socket', 'bind', 'data-dir', 'config', 'set'];
/** Ids start at 1, and the URL's widget is the first. */
const URL_WIDGET = 1;
const LONGEST_LOAD_MS = 30_000;
/** More than bin/mullion takes to stop the browser and Weston. */
const LONGEST_STOP_MS = 5000;
const NEXT_FRAME =
  'new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))';

/** Not strict: bin/mullion is the one to judge the arguments. */
function holdsUrl(args: string[]): boolean {
  const options = Object.fromEntries(
    VALUE_FLAGS.map((flag) => [flag, { type: 'string' } as const]),
  );
  return parseArgs({ args, options, strict: false }).positionals.length > 0;
}

async function saveScreenshot(mullion: MullionClient, ids: number[]): Promise<void> {
  // Loaded is not yet painted. A page that is hung or gone is no reason to go without a picture.
  await Promise.all(
    ids.map((id) => mullion.call('evaluate', { id, script: NEXT_FRAME, timeoutMs: 3000 })),
  );
  // No call tells when that frame has reached the compositor.
  await sleep(300);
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

async function showUrl(mullion: MullionClient, { endpoint, backend }: Ready): Promise<void> {
  if (backend !== 'headless') return;
  const id = URL_WIDGET;
  const deadline = performance.now() + LONGEST_LOAD_MS;
  let load;
  do {
    await sleep(50);
    load = await mullion.call('isLoaded', { id });
  } while (load.code === Code.INF_NOT_FINALIZED && performance.now() < deadline);
  if (load.code !== Code.SUCCESS) console.error(load.message);
  await saveScreenshot(mullion, [id]);
  suggest(endpoint, [`evaluate ${id} document.title`, `setOpacity ${id} 128`]);
}

const args = process.argv.slice(2);
const launcher = new Launcher(args, { echo: true });
/** Set when this script ends Mullion. Otherwise Mullion's own status counts. */
let ownStatus: number | undefined;

function stop(status: number): void {
  ownStatus ??= status;
  void launcher.stop();
}

async function run(ready: Ready): Promise<void> {
  try {
    const mullion = new MullionClient({ endpoint: ready.endpoint, connectTimeoutMs: 10_000 });
    await (holdsUrl(args) ? showUrl : showPortal)(mullion, ready);
  } catch (error) {
    // A Mullion that is ending drops the connection, and says why itself.
    if (error instanceof ConnectionError && (await endsWithin(launcher.ended, LONGEST_STOP_MS)))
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
