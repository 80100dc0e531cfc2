import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { curveKeyPair, Dealer, Router } from 'zeromq';
import { ROOT } from '../scripts/launch.ts';
import { Code, KeyMismatchError, MullionClient } from '../src/client/index.ts';
import { decodeMessage, encodeMessage } from '../src/common/calls.ts';
import { formatSecretFile } from '../src/common/curve-keys.ts';
import * as rpcz from '../src/common/rpcz.ts';
import { clientProgram } from './support/c-client.ts';
import { test as base, eventually, expect } from './support/fixtures.ts';
import { freeEndpoint } from './support/free-endpoint.ts';
import { portOf, tapWire } from './support/wire-tap.ts';

const CTL = `${ROOT}bin/mullionctl`;
const PIN = { category: 1, eventId: 1, data: 'the PIN is 12345678' };
/** Longer than a test may take, so that no error can come from a timeout. */
const LONG_TIMEOUT = { RPCZ_TIMEOUT: '600000' };

const flagsFor = (own, ...clients) => [
  `--set=rpc.secret_key_file=${own.file}`,
  `--set=rpc.client_keys=${JSON.stringify(clients.map(({ publicKey }) => publicKey))}`,
];
const envFor = (server, own) => ({
  RPCZ_SERVER_KEY: server.publicKey,
  RPCZ_SECRET_KEY_FILE: own.file,
});
const asCurveClient = (server, own) => ({
  curveServerKey: server.publicKey,
  curvePublicKey: own.publicKey,
  curveSecretKey: own.secretKey,
});

const test = base.extend({
  keys: async ({ folder }, use) => {
    const make = (name: string) => {
      const pair = { ...curveKeyPair(), file: join(folder, `${name}.key`) };
      writeFileSync(pair.file, formatSecretFile(pair), { mode: 0o600 });
      return pair;
    };
    await use({ box: make('box'), friend: make('friend'), stranger: make('stranger') });
  },

  /** Closes it when the test ends. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
  keep: async ({}, use) => {
    const kept = [];
    await use((closable) => (kept.push(closable), closable));
    for (const closable of kept) closable.close();
  },

  /** An admitted client. */
  connect: async ({ keys, keep }, use) => {
    const options = { serverKey: keys.box.publicKey, secretKeyFile: keys.friend.file };
    await use((endpoint: string) =>
      keep(new MullionClient({ endpoint, connectTimeoutMs: 15_000, ...options })),
    );
  },

  /** A subscriber's socket, and the data of the events that it gets. */
  listen: async ({ keep }, use) => {
    await use(async (options = {}) => {
      const socket = keep(new Router({ linger: 0, ...options }));
      const listener = { url: '', received: [], hangUps: 0 };
      socket.events.on('disconnect', () => listener.hangUps++);
      await socket.bind('tcp://127.0.0.1:0');
      void (async () => {
        for await (const frames of socket)
          listener.received.push(decodeMessage('Event', frames.at(-1)).data);
      })();
      return Object.assign(listener, { url: socket.lastEndpoint });
    });
  },
});

async function subscribe(client, rpczUrl: string, publicKey?: string) {
  const { subscriberId } = await client.subscribeToEventService({ rpczUrl, publicKey });
  await client.registerOnEvent({ subscriberId, category: PIN.category });
}

test('keys from keygen permit a bind beyond loopback, and are never overwritten', async ({
  program,
  folder,
  launch,
}) => {
  const ctl = (args, env = {}) => program(CTL, args, env).result();
  const read = (name: string) => readFileSync(join(folder, name), 'utf8');
  const made = await ctl(['keygen', 'box']);
  expect(made).toEqual({ status: 0, stdout: read('box.pub'), stderr: '' });
  expect(statSync(join(folder, 'box.key')).mode & 0o777).toBe(0o600);
  const friend = JSON.parse((await ctl(['keygen', '--json', 'friend'])).stdout);
  expect(friend).toEqual({
    public_key: read('friend.pub').trim(),
    secret_key_file: 'friend.key',
    public_key_file: 'friend.pub',
  });

  const before = read('box.key');
  writeFileSync(join(folder, 'half.pub'), 'mine');
  symlinkSync('elsewhere', join(folder, 'link.key'));
  for (const name of ['box', 'half', 'link']) {
    expect(await ctl(['keygen', name])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('never overwrites'),
    });
  }
  expect([read('box.key'), read('half.pub')]).toEqual([before, 'mine']);
  expect(['half.key', 'elsewhere'].filter((name) => existsSync(join(folder, name)))).toEqual([]);

  const flags = flagsFor({ file: join(folder, 'box.key') }, { publicKey: friend.public_key });
  const mullion = launch(['--bind', 'tcp://*:0', ...flags]);
  const RPCZ_CHANNEL = `tcp://127.0.0.1:${portOf((await mullion.ready).endpoint)}`;
  const serverKey = made.stdout.trim();
  const env = { RPCZ_CHANNEL, RPCZ_SERVER_KEY: serverKey, RPCZ_SECRET_KEY_FILE: 'friend.key' };
  const byFlags = [`--server-key=${serverKey}`, '--secret-key-file=friend.key', 'getScene'];
  for (const result of [await ctl(['getScene'], env), await ctl(byFlags, { RPCZ_CHANNEL })]) {
    expect(result).toMatchObject({ status: 0, stdout: expect.stringContaining('No windows') });
  }
});

test('wrong keys in the configuration stop the start, and no secret is logged', async ({
  launch,
  keys: { box, friend, stranger },
  folder,
}) => {
  chmodSync(stranger.file, 0o644);
  writeFileSync(join(folder, 'box.pub'), `${box.publicKey}\n`);
  for (const [flags, cause] of [
    [['--bind', 'tcp://*:0'], /rpc\.allow.* or make keys with mullionctl keygen/],
    [flagsFor(box), /needs rpc\.client_keys/],
    [flagsFor({ file: '' }, friend), /needs rpc\.secret_key_file/],
    [flagsFor(box, { publicKey: 'short' }), /rpc\.client_keys must be .* public key/],
    [flagsFor({ file: join(folder, 'box.pub') }, friend), /box\.pub: it holds no secret key/],
    [flagsFor(stranger, friend), /chmod 600/],
    [flagsFor({ file: JSON.stringify(box.secretKey) }, friend), /a file's path, not a key/],
  ] as const) {
    const mullion = launch([...flags]);
    expect(await mullion.ended).not.toBe(0);
    expect(mullion.output).toMatch(cause);
    for (const { secretKey } of [box, stranger]) expect(mullion.output).not.toContain(secretKey);
  }
});

const CLIENTS = {
  mullionctl: [CTL, ['getScene']],
  'the C library': clientProgram('tools/testApiClient', ['getScene']),
} as const;

for (const [name, command] of Object.entries(CLIENTS)) {
  test(`each wrong key is named at once by ${name}`, async ({
    start,
    box: open,
    program,
    keys: { box, friend, stranger },
    folder,
  }) => {
    const locked = await start([...flagsFor(box, friend), '--set=rpc.allow=127.0.0.2'], {
      logs: /Refused a connection/,
    });
    const allowed = `tcp://127.0.0.2:0;127.0.0.1:${portOf(locked.ready.endpoint)}`;
    const call = (env) =>
      program(...command, { ...LONG_TIMEOUT, RPCZ_CHANNEL: allowed, ...env }).result();
    const right = envFor(box, friend);
    writeFileSync(join(folder, 'friend.pub'), `${friend.publicKey}\n`);
    writeFileSync(join(folder, 'open.key'), formatSecretFile(friend));
    chmodSync(join(folder, 'open.key'), 0o644);

    for (const [env, cause] of [
      [envFor(box, stranger), `its key ${stranger.publicKey} is not in rpc.client_keys`],
      [{}, 'needs keys: set RPCZ_SERVER_KEY and RPCZ_SECRET_KEY_FILE'],
      [envFor(stranger, friend), 'RPCZ_SERVER_KEY is not the public key of Mullion'],
      [{ ...right, RPCZ_SERVER_KEY: '0'.repeat(40) }, 'is not the public key of Mullion'],
      [{ ...right, RPCZ_CHANNEL: locked.ready.endpoint }, 'not in rpc.allow'],
      [{ ...right, RPCZ_CHANNEL: open.ready.endpoint }, 'has no keys, and this client has'],
      [{ ...right, RPCZ_SERVER_KEY: '' }, 'needs RPCZ_SERVER_KEY'],
      [{ ...right, RPCZ_SECRET_KEY_FILE: '' }, 'needs RPCZ_SECRET_KEY_FILE'],
      [{ ...right, RPCZ_SERVER_KEY: formatSecretFile(friend) }, 'must be a public key'],
      [envFor(box, { file: 'absent.key' }), 'o such file'],
      [envFor(box, { file: 'friend.pub' }), 'friend.pub: it holds no secret key'],
      [envFor(box, { file: 'open.key' }), 'chmod 600'],
      [envFor(box, { file: friend.secretKey }), "a file's path, not a key"],
    ] as const) {
      const { status, stdout, stderr } = await call(env);
      expect(stdout + stderr).toContain(cause);
      expect(stdout + stderr).not.toContain(friend.secretKey);
      expect(status).toBeGreaterThan(0);
    }
    expect(await call(right)).toMatchObject({ status: 0, stderr: '' });
    expect(locked.launcher.output).toContain(`key ${stranger.publicKey} is not in rpc.client_keys`);
  });
}

test('with keys, neither calls nor events can be read on the wire', async ({
  start,
  box: open,
  keys,
  connect,
  listen,
}) => {
  const seenOnWire = async (client, key?) => {
    const listener = await listen(key && asCurveClient(keys.box, key));
    using tap = await tapWire(listener.url);
    await subscribe(client, tap.endpoint, key?.publicKey);
    const polled = await client.subscribe('EV_WIDI');
    await client.notifyEvent(PIN);
    await eventually(() => listener.received).toEqual([PIN.data]);
    expect(await polled.read()).toMatchObject(PIN);
    return tap.seen();
  };

  expect(await seenOnWire(open.client)).toContain(PIN.data);
  const request = { rpczUrl: await freeEndpoint(), publicKey: keys.friend.publicKey };
  await open.answers('subscribeToEventService', request, 'ERR_VALUE_OUTOFRANGE', /has no keys/);

  const locked = await start(flagsFor(keys.box, keys.friend));
  using calls = await tapWire(locked.ready.endpoint);
  const events = await seenOnWire(connect(calls.endpoint), curveKeyPair());
  for (const seen of [events, calls.seen()]) {
    expect(seen).toContain('MESSAGE');
    expect(seen).not.toMatch(/PIN is|notify/);
  }
});

test('events go neither in clear nor to another than the key that subscribed', async ({
  start,
  keys: { box, friend, stranger },
  connect,
  listen,
}) => {
  const mullion = await start(flagsFor(box, friend), { logs: /No events go to/ });
  const client = connect(mullion.ready.endpoint);
  for (const [publicKey, code, message] of [
    [undefined, Code.ERR_NULL_POINTER, /public_key is missing.* no event in clear/],
    ['short', Code.ERR_VALUE_OUTOFRANGE, /public_key must be/],
  ] as const) {
    expect(
      await client.call('subscribeToEventService', { rpczUrl: await freeEndpoint(), publicKey }),
    ).toMatchObject({ code, message: expect.stringMatching(message) });
  }

  const key = curveKeyPair();
  const rightful = await listen(asCurveClient(box, key));
  const others = [await listen(), await listen(asCurveClient(box, stranger))];
  for (const { url } of [...others, rightful]) await subscribe(client, url, key.publicKey);
  await client.notifyEvent(PIN);
  await eventually(() => rightful.received).toEqual([PIN.data]);
  for (const other of others) {
    const { hangUps } = other;
    await eventually(() => other.hangUps).toBeGreaterThan(hangUps + 1);
    expect(other.received).toEqual([]);
    await eventually(() => mullion.launcher.output.split(`"${other.url}"`)).toHaveLength(2);
  }
});

test("the C library's listener hears Mullion alone, also after a restart", async ({
  start,
  program,
  keys: { box, friend, stranger },
  connect,
  keep,
}) => {
  const [endpoint, url] = [await freeEndpoint(), await freeEndpoint()];
  const flags = ['--bind', endpoint, ...flagsFor(box, friend)];
  const first = await start(flags);
  const args = ['-url', url, '-category', 'widi', '-category', 'system'];
  const run = program(...clientProgram('tools/testEventClient', args), {
    RPCZ_CHANNEL: endpoint,
    ...envFor(box, friend),
  });
  await eventually(() => run.stderr).toMatch(/Subscribed as.*\n/);

  const subscriberId = Number(/\d+/.exec(run.stderr));
  const forged = rpcz.requestFrames(
    rpcz.callIdOf(1n),
    { service: 'EventService', method: 'notify' },
    encodeMessage('Event', { ...PIN, subscriberId, data: 'forged' }),
  );
  for (const options of [
    {},
    asCurveClient(friend, stranger),
    { curveServer: true, curveSecretKey: stranger.secretKey },
  ]) {
    const socket = keep(new Dealer({ linger: 0, ...options }));
    const outcome = new Promise((resolve) => {
      for (const type of ['handshake', 'disconnect']) socket.events.on(type, () => resolve(type));
    });
    socket.connect(url);
    // The listener may have hung up already, and then nothing can be sent.
    socket.send(forged).catch(() => undefined);
    expect(await outcome).toBe('disconnect');
    socket.close();
  }
  await connect(endpoint).notifyEvent(PIN);
  const line = `category=1 id=1 name=WIDI_EV_CONNECTING data=${PIN.data}`;
  await eventually(() => run.lines).toEqual([line]);

  await first.launcher.stop();
  await start(flags);
  await eventually(() => run.stdout).toContain('SYSTEM_EV_STARTED');
  await connect(endpoint).notifyEvent(PIN);
  await eventually(() => run.lines).toEqual([line, expect.stringContaining('STARTED'), line]);
  run.child.kill('SIGINT');
  expect(await run.ended).toBe(0);
});

test('a forwarder that hangs up until Mullion is there is no matter of keys', async ({
  start,
  program,
  keys: { box, friend },
}) => {
  const endpoint = await freeEndpoint();
  let hangUps = 0;
  const forwarder = createServer((socket) => (hangUps++, socket.destroy()));
  forwarder.listen(portOf(endpoint), '127.0.0.1');
  const env = { ...LONG_TIMEOUT, ...envFor(box, friend), RPCZ_CHANNEL: endpoint };
  const run = program(...clientProgram('tools/testApiClient', ['getScene']), env);
  await eventually(() => hangUps).toBeGreaterThan(5);
  await once(forwarder.close(), 'close');
  await start(['--bind', endpoint, ...flagsFor(box, friend)]);
  expect(await run.result()).toMatchObject({ status: 0, stderr: '' });
});

test('a stream of events outlives a restart, and fails once its key is withdrawn', async ({
  start,
  keys: { box, friend, stranger },
  connect,
  folder,
}) => {
  const endpoint = `ipc://${folder}/rpc`;
  const admit = (client) =>
    start(['--bind', endpoint, ...flagsFor(box, client)], { logs: /Refused a connection/ });
  const first = await admit(friend);
  const events = await connect(endpoint).subscribe('EV_SYSTEM');
  const started = events.read();
  await first.launcher.stop();
  const second = await admit(friend);
  expect(await started).toMatchObject({ name: 'SYSTEM_EV_STARTED' });

  const failure = events.read().catch((error) => error);
  await second.launcher.stop();
  await admit(stranger);
  expect(await failure).toBeInstanceOf(KeyMismatchError);
  expect((await failure).message).toContain('not in rpc.client_keys');
});
