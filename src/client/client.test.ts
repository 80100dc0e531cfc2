import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { Router } from 'zeromq';
import { encodeMessage } from '../common/calls.ts';
import { replyFrames } from '../common/rpcz.ts';
import { MullionClient } from './index.ts';

afterEach(() => vi.unstubAllEnvs());

async function serverAndClient(options = {}) {
  const server = new Router({ linger: 0 });
  await server.bind('tcp://127.0.0.1:0');
  vi.stubEnv('RPCZ_CHANNEL', '');
  vi.stubEnv('LOCATEL_RPCZ_CHANNEL', server.lastEndpoint);
  const client = new MullionClient(options);
  onTestFinished(() => {
    client.close();
    server.close();
  });
  const answer = ([peer, , callId], reply) =>
    server.send([peer, ...replyFrames(callId, encodeMessage('IdReply', reply))]);
  return { server, client, answer };
}

test('replies find their calls in any order, and a negative code throws', async () => {
  const { server, client, answer } = await serverAndClient();
  const calls = ['a', 'b'].map((url) =>
    client.newWidgetFullScreen({ url }).catch((error) => error),
  );
  const [first, second] = [await server.receive(), await server.receive()];
  await answer(second, { code: -16, message: 'no' });
  await answer(first, { code: 0, id: 4 });
  expect(await Promise.all(calls)).toMatchObject([
    { id: 4 },
    { name: 'MullionError', code: -16, message: 'no' },
  ]);
});

test('a call that gets no answer times out', async () => {
  const { client } = await serverAndClient({ timeoutMs: 20 });
  await expect(client.getScene()).rejects.toMatchObject({ name: 'ConnectionError', code: -1 });
});

test.each([
  [{ id: 1, opacity: 0.5 }, 'opacity must be a whole number.'],
  [{ id: '1', opacity: 1 }, 'id must be a whole number.'],
  [{ id: 1, alpha: 1 }, 'setOpacity has no argument named alpha.'],
])('%j is refused before it is sent', async (request, message) => {
  const { client } = await serverAndClient();
  await expect(client.setOpacity(request)).rejects.toThrow(message);
});
