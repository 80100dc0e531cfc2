// npm run demo:fleet: a broker, three boxes that show the examples, and the wall.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { messageOf } from '../src/common/text.ts';
import { Launcher, ROOT } from './launch.ts';
import { Mosquitto } from './mosquitto.ts';

const BOXES = [
  { id: 'foyer-sign', group: 'ground-floor', shows: ['--config', `${ROOT}examples/signage.toml`] },
  { id: 'catalogue', group: 'ground-floor', shows: ['--config', `${ROOT}examples/library.toml`] },
  { id: 'room-101', group: 'rooms', shows: [`${ROOT}examples/portal/pages/portal.html`] },
];

const COMMANDS = [
  'list',
  'call --group ground-floor getHealth',
  'call --box room-101 setScreenPower off',
  'call --box catalogue newWidgetFullScreen /missing.html',
  'watch',
];

async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

const folder = mkdtempSync(join(tmpdir(), 'mullion-fleet-'));
const broker = new Mosquitto(folder, await freePort());
/** Each stops one part, in the order of their starts. */
const stops: (() => Promise<unknown>)[] = [];
const ending = new AbortController();
const ended = once(ending.signal, 'abort');

function fail(message: string): void {
  if (ending.signal.aborted) return;
  console.error(`The demo failed: ${message}`);
  process.exitCode = 1;
  ending.abort();
}

async function startBox({ id, group, shows }: (typeof BOXES)[number]): Promise<void> {
  const own = join(folder, id);
  mkdirSync(own);
  const settings = [
    `rpc.bind=ipc://${own}/rpc`,
    `fleet.broker=${broker.url}`,
    `fleet.id=${id}`,
    `fleet.groups=["${group}"]`,
    'fleet.calls=["*"]',
    'fleet.events=["WIDGET_EV_LOADED", "WIDGET_EV_LOAD_FAILED"]',
  ];
  const flags = ['--backend', 'headless', '--size', '1280x720', '--data-dir', join(own, 'data')];
  const box = new Launcher([...flags, ...settings.map((one) => `--set=${one}`), ...shows]);
  stops.push(() => box.stop());
  await box.ready;
  console.log(`The box ${id} is running.`);
}

async function startWall(): Promise<void> {
  // The operator's own variables are for another broker.
  const env = Object.entries(process.env).filter(([name]) => !name.startsWith('MULLION_FLEET_'));
  const wall = spawn(`${ROOT}bin/mullionctl`, ['fleet', 'wall', '--broker', broker.url], {
    env: Object.fromEntries(env),
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const closed = once(wall, 'close');
  stops.push(() => (wall.kill(), closed));
  const failure = closed.then(() => Promise.reject(new Error('The wall has not started.')));
  const [line] = (await Promise.race([
    once(createInterface(wall.stdout), 'line'),
    failure,
  ])) as string[];
  const commands = COMMANDS.map((words) => `  bin/mullionctl fleet ${words}`);
  const advice = [
    'Try these in another terminal:',
    `  export MULLION_FLEET_BROKER=${broker.url}`,
    ...commands,
  ];
  console.log(['', line, '', ...advice, 'Ctrl-C ends all.'].join('\n'));
}

async function start(): Promise<void> {
  stops.push(() => broker.stop());
  await broker.start();
  console.log(`The broker is at ${broker.url}`);
  for (const step of [() => Promise.all(BOXES.map(startBox)), startWall])
    if (!ending.signal.aborted) await step();
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => ending.abort());
// A reader such as head may stop early.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

start().catch((error: unknown) => fail(messageOf(error)));
await ended;
const [stopBroker, ...stopOthers] = stops;
await Promise.all(stopOthers.map((stop) => stop()));
await stopBroker?.();
rmSync(folder, { recursive: true, force: true });
