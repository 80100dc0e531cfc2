import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

export const portOf = (endpoint: string) => Number(endpoint.split(':').at(-1));

/** Passes connections on to a port on loopback, and keeps all that goes either way. */
export async function tapWire(target: string) {
  const sockets: Socket[] = [];
  const streams: Buffer[][] = [];
  const pass = (from: Socket, to: Socket) => {
    const chunks: Buffer[] = [];
    streams.push(chunks);
    sockets.push(from);
    from.on('data', (chunk) => chunks.push(chunk)).on('error', () => to.destroy());
    from.pipe(to);
  };
  const server = createServer((near) => {
    const far = connect(portOf(target), '127.0.0.1');
    pass(near, far);
    pass(far, near);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    endpoint: `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`,
    seen: () => Buffer.concat(streams.flat()).toString('latin1'),
    [Symbol.dispose]() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
