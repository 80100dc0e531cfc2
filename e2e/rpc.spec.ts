import { connect } from 'node:net';
import { join } from 'node:path';
import fc from 'fast-check';
import { Dealer } from 'zeromq';
import { ROOT } from '../scripts/launch.ts';
import { Code, ConnectionError, MullionClient } from '../src/client/index.ts';
import { callSpecs, decodeMessage, encodeMessage } from '../src/common/calls.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { dataUrl, field, RED, solid } from './support/pages.ts';
import { run } from './support/processes.ts';

const SEED = 20261221;
const CALL_ID = Buffer.from('call-id!');

const header = (method, service = 'WebBrowser') =>
  Buffer.from(encodeMessage('rpc_request_header', { service, method }));
const portOf = (box) => Number(box.ready.endpoint.split(':').at(-1));

function sendAndClose(box, bytes) {
  const socket = connect(portOf(box), '127.0.0.1').resume();
  // Mullion may reset the connection first.
  socket.on('error', () => undefined).end(bytes);
  return new Promise((resolve) => socket.on('close', resolve));
}

class RawClient extends Dealer {
  constructor(endpoint, options = {}) {
    super({ linger: 0, ...options });
    this.connect(endpoint);
  }

  [Symbol.dispose]() {
    this.close();
  }
}

test('a client that shares no code with ours opens a widget', async ({ box, folder }) => {
  const protos = ['rpcz.proto', 'webbrowser.proto'];
  expect(
    await run('protoc', [`-I${ROOT}proto`, `--python_out=${folder}`, ...protos]),
  ).toMatchObject({ status: 0 });
  const args = [`${ROOT}e2e/support/foreign_client.py`, box.ready.endpoint, dataUrl(solid(RED))];
  const result = await run('/usr/bin/python3', args, { PYTHONPATH: folder });
  expect(result).toEqual({ status: 0, stdout: `${await box.focus()}\n`, stderr: '' });
  await box.shows(RED, { x: 10, y: 20, width: 300, height: 200 });
});

test('faults of the call itself get their RPCZ error, and other frame counts nothing', async ({
  box,
}) => {
  using socket = new RawClient(box.ready.endpoint);
  await socket.send(['', CALL_ID, header('getScene')]);
  await socket.send(['', CALL_ID, header('getScene'), '', '']);
  await socket.send(['', 'short', header('getScene'), '']);
  const garbage = Buffer.from([0x0a, 0xff]);
  for (const [requestHeader, message, fault] of [
    [Buffer.from([0x1a, 0xff]), '', -1],
    [header('getScene', 'webbrowser.WebBrowser'), '', -2],
    [header('constructor'), '', -3],
    [header('newWidget'), garbage, -4],
  ] as const) {
    await socket.send(['', CALL_ID, requestHeader, message]);
    const [empty, callId, responseHeader, reply] = await socket.receive();
    expect([empty.length, callId, reply.length]).toEqual([0, CALL_ID, 0]);
    expect(decodeMessage('rpc_response_header', responseHeader)).toEqual({
      status: 4,
      applicationError: fault,
      error: expect.stringMatching(/\w/),
    });
  }
});

test('any frames get a well-formed answer or none, and the next call works', async ({ start }) => {
  const box = await start(['--set', 'limits.widgets=1']);
  await box.open(solid(RED));
  using socket = new RawClient(box.ready.endpoint);
  const bytes = fc.uint8Array({ maxLength: 40 }).map((array) => Buffer.from(array));
  const knownHeader = fc.constantFrom(...callSpecs.keys()).map((method) => header(method));
  const nearlyRight = fc.tuple(
    fc.constant(''),
    fc.constant(CALL_ID),
    fc.oneof(bytes, knownHeader),
    bytes,
  );

  const property = fc.asyncProperty(
    fc.oneof(fc.array(bytes, { minLength: 1 }), nearlyRight),
    async (frames) => {
      await socket.send(frames);
      if (frames.length === 4 && frames[0].length === 0 && frames[1].length === 8) {
        const [, callId, responseHeader, reply] = await socket.receive();
        const { status, applicationError } = decodeMessage('rpc_response_header', responseHeader);
        expect(callId).toEqual(frames[1]);
        if (status === 2) expect(Object.values(Code)).toContain(decodeMessage('Reply', reply).code);
        else expect([-1, -2, -3, -4]).toContain(applicationError);
      }
      await socket.send(['', 'the next', header('getScene'), '']);
      const [, callId, , reply] = await socket.receive();
      expect([String(callId), decodeMessage('SceneReply', reply).code]).toEqual(['the next', 0]);
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 1000 });
});

test('any bytes on the TCP port leave the next call working', async ({ box }) => {
  const greeting = Buffer.concat([
    Buffer.from('ff00000000000000007f0301', 'hex'),
    Buffer.from('NULL'.padEnd(52, '\0')),
  ]);
  const ready = Buffer.from('\x04\x1c\x05READY\x0bSocket-Type\0\0\0\x06DEALER', 'latin1');
  const start = fc.constantFrom(Buffer.alloc(0), greeting, Buffer.concat([greeting, ready]));
  const property = fc.asyncProperty(
    start,
    fc.uint8Array({ maxLength: 300, size: 'max' }),
    async (first, rest) => {
      await sendAndClose(box, Buffer.concat([first, rest]));
      expect(await box.client.getScene()).toMatchObject({ code: 0, windows: [] });
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 300 });
});

test('a web page cannot call the API by HTTP, WebSocket or WebRTC', async ({ start, site }) => {
  const box = await start([], { logs: /socket_tcp\.cc/ });
  const frame = (more, body) =>
    Buffer.concat([Buffer.from([body.length + 1, more]), Buffer.from(body)]);
  const request = encodeMessage('NewWidgetFullScreenRequest', { url: 'about:blank' });
  // ZMTP 1.0: an identity, then a call.
  const call = [
    frame(0, ''),
    frame(1, ''),
    frame(1, CALL_ID),
    frame(1, header('newWidgetFullScreen')),
    frame(0, request),
  ];
  await sendAndClose(box, Buffer.concat(call));

  const id = await box.open(site.page('<p>'));
  const body = `new Uint8Array([${[...Buffer.concat([Buffer.alloc(300, 1), ...call])].join()}])`;
  const post = `fetch('http://127.0.0.1:${portOf(box)}/', { method: 'POST', mode: 'no-cors', body: ${body} })`;
  await box.evaluate(id, `${post}.then(() => 0, () => 0)`);
  const socket = `new Promise((resolve) => {
    const socket = new WebSocket('ws://127.0.0.1:${portOf(box)}/');
    socket.onopen = socket.onerror = ({ type }) => resolve(type);
  })`;
  expect(await box.evaluate(id, socket)).toBe('error');
  const relay = `new Promise((resolve) => {
    const server = { urls: 'turn:127.0.0.1:${portOf(box)}?transport=tcp', username: 'a', credential: 'b' };
    const peer = new RTCPeerConnection({ iceServers: [server], iceTransportPolicy: 'relay' });
    peer.onicecandidate = ({ candidate }) => resolve(candidate);
    peer.createDataChannel('');
    peer.setLocalDescription();
  })`;
  expect(await box.evaluate(id, relay)).toBe(null);
  expect(await box.stack()).toEqual([1]);
  expect(id).toBe(1);
});

test('a message past its limit drops that connection alone', async ({ box }) => {
  const other = new MullionClient({ endpoint: box.ready.endpoint });
  const script = ' '.repeat(8 * 1024 * 1024);
  await expect(other.evaluate({ id: 1, script })).rejects.toThrow(/connection .* was lost/);
  expect(await box.client.getScene()).toMatchObject({ code: 0 });
  expect(await other.getScene()).toMatchObject({ code: 0 });
  other.close();
});

test('thousands of calls sent without waiting take effect in order, and all are answered', async ({
  box,
}) => {
  const id = await box.open(solid(RED, field()), { width: 200, height: 50 });
  const calls: Promise<unknown>[] = [];
  for (let step = 0; step < 2500; step++) {
    calls.push(box.client.setPositionAbsolute({ id, x: step % 600, y: step % 500 }));
    if (step % 250 === 0) calls.push(box.client.sendKey({ key: 0x30 + step / 250 }));
  }
  await Promise.all(calls);
  expect(await box.window(id)).toMatchObject({ x: 2499 % 600, y: 499 });
  expect(await box.evaluate(id, 'field.value')).toBe('0123456789');
});

test("one client's unanswered calls are bounded, and hold up no other client", async ({
  start,
}) => {
  const box = await start(['--set', 'limits.waiting_calls=3']);
  const id = await box.open(solid(RED, '<script>const gate = Promise.withResolvers()</script>'));
  const greedy = new MullionClient({ endpoint: box.ready.endpoint });
  const waiting = [1, 2, 3].map(() =>
    greedy.evaluate({ id, script: 'gate.promise', timeoutMs: 60_000 }),
  );
  expect(await greedy.call('getScene')).toMatchObject({
    code: Code.ERR_LOW_ON_MEMORY,
    message: expect.stringContaining('limits.waiting_calls'),
  });
  await box.evaluate(id, 'gate.resolve(7)');
  expect(await Promise.all(waiting)).toMatchObject(Array(3).fill({ json: '7' }));
  expect(await greedy.getScene()).toMatchObject({ code: 0 });
  greedy.close();
});

test('unread replies are bounded in bytes, and each call gets its reply or an error', async ({
  start,
}) => {
  const box = await start(['--set', 'limits.waiting_reply_bytes=4000000']);
  const id = await box.open(solid(RED));
  const large = { id, script: `'x'.repeat(500_000)`, timeoutMs: 120_000 };
  using socket = new RawClient(box.ready.endpoint, {
    receiveHighWaterMark: 1,
    receiveBufferSize: 65_536,
  });
  const send = (request) =>
    socket.send(['', CALL_ID, header('evaluate'), encodeMessage('EvaluateRequest', request)]);
  const receive = async () => {
    const [, callId, , reply] = await socket.receive();
    return callId.equals(CALL_ID) ? decodeMessage('EvaluateReply', reply) : receive();
  };
  for (let count = 0; count < 200; count++) await send(large);
  // Another client is served meanwhile, and what it has read does not count.
  for (let count = 0; count < 20; count++)
    expect((await box.client.evaluate(large)).json).toHaveLength(500_002);

  const replies = [];
  while (replies.length < 200) replies.push(await receive());
  const refused = replies.filter(({ json }) => json?.length !== 500_002);
  expect(refused.length).toBeGreaterThan(100);
  expect(refused.length).toBeLessThan(200);
  for (const { code, message } of refused)
    expect([code, message]).toEqual([Code.ERR_LOW_ON_MEMORY, expect.stringMatching(/reply_bytes/)]);
  await send(large);
  expect((await receive()).json).toHaveLength(500_002);
  const tooLarge = { id, script: `'x'.repeat(4e6)`, timeoutMs: 120_000 };
  await box.answers('evaluate', tooLarge, 'ERR_LOW_ON_MEMORY', /too large.*waiting_reply_bytes/);
});

test('large results that are ready at once all arrive, and each script runs once', async ({
  box,
}) => {
  const id = await box.open('<script>let runs = 0; const gate = Promise.withResolvers()</script>');
  const letters = [...'abcdef'];
  const results = letters.map((letter) =>
    box.evaluate(id, `runs++; gate.promise.then(() => '${letter}'.repeat(1e5))`),
  );
  await box.evaluate(id, 'gate.resolve()');
  expect(await Promise.all(results)).toEqual(letters.map((letter) => letter.repeat(1e5)));
  expect(await box.evaluate(id, 'runs')).toBe(letters.length);
});

test('rpc.allow is the whole list of who may call', async ({ start }) => {
  const box = await start(['--set', 'rpc.allow=127.0.0.2,127.0.1.0/24'], {
    logs: /Refused a connection from 127\.0\.0\.1,/,
  });
  await expect(box.client.getScene()).rejects.toThrow(/not in rpc\.allow/);
  await eventually(() => box.launcher.output).toContain('Refused');
  for (const source of ['127.0.0.2', '127.0.1.77']) {
    const client = new MullionClient({ endpoint: `tcp://${source}:0;127.0.0.1:${portOf(box)}` });
    expect(await client.getScene()).toMatchObject({ code: 0 });
    client.close();
  }
});

test('the client fails a call when Mullion goes, and carries on when it is back', async ({
  start,
  folder,
}) => {
  const flags = ['--bind', `ipc://${join(folder, 'rpc')}`];
  const box = await start(flags);
  const client = new MullionClient({ endpoint: box.ready.endpoint });
  const { id } = await client.newWidgetFullScreen({ url: 'about:blank' });
  const lost = client
    .evaluate({ id, script: 'new Promise(() => {})', timeoutMs: 600_000 })
    .catch((error) => error);
  await box.launcher.stop();
  expect(await lost).toBeInstanceOf(ConnectionError);
  await expect(client.newWidgetFullScreen({ url: 'about:blank' })).rejects.toThrow(
    /Nothing answers/,
  );

  await start(flags);
  expect(await client.getScene()).toMatchObject({ windows: [] });
  client.close();
});
