import { Router } from 'zeromq';
import { callSpecs, decodeMessage, encodeMessage } from '../../src/common/calls.ts';
import * as rpcz from '../../src/common/rpcz.ts';

const ANY_REPLY = {
  code: 0,
  id: 1,
  subscriberId: 1,
  json: '1',
  png: Buffer.from('png'),
  jpeg: Buffer.from('jpeg'),
  screen: {},
  cursor: {},
  display: {},
};

/** Keeps each request as it came over the wire, and answers it with success. */
export async function recordCalls() {
  const socket = new Router({ linger: 0 });
  await socket.bind('tcp://127.0.0.1:0');
  const calls: [string, object][] = [];
  void (async () => {
    for await (const [peer, ...frames] of socket) {
      const { callId, header, message } = rpcz.openEnvelope(frames)!;
      const { name, requestType, replyType } = callSpecs.get(
        rpcz.readRequestHeader(header).method,
      )!;
      calls.push([name, decodeMessage(requestType, message)]);
      await socket.send([peer, ...rpcz.replyFrames(callId, encodeMessage(replyType, ANY_REPLY))]);
    }
  })();
  return { endpoint: socket.lastEndpoint!, calls, [Symbol.dispose]: () => socket.close() };
}
