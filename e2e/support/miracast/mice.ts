// A source's side of MS-MICE.
import { once } from 'node:events';
import { connect, type Socket } from 'node:net';

export const SOURCE_READY = 1;
export const STOP_PROJECTION = 2;

const u16 = (value: number): Buffer => Buffer.from([value >> 8, value]);

const field = (type: number, value: Buffer): Buffer =>
  Buffer.concat([Buffer.from([type]), u16(value.length), value]);

export function miceMessage(command: number, name: string, rtspPort: number): Buffer {
  const fields = Buffer.concat([
    field(0, Buffer.from(name, 'utf16le')),
    field(2, u16(rtspPort)),
    field(3, Buffer.alloc(16, 7)),
  ]);
  return Buffer.concat([u16(4 + fields.length), Buffer.from([1, command]), fields]);
}

export interface Call {
  socket: Socket;
  /** Resolves when it is closed, to the command that the sink sent first, if any. */
  ended: Promise<number | undefined>;
}

export async function callSink(port: number, bytes: Buffer, localAddress?: string): Promise<Call> {
  const socket = connect({ host: '127.0.0.1', port, localAddress });
  await once(socket, 'connect');
  const received: Buffer[] = [];
  socket.on('data', (chunk: Buffer) => received.push(chunk)).on('error', () => undefined);
  socket.write(bytes);
  const ended = new Promise<number | undefined>((resolve) =>
    socket.on('close', () => {
      resolve(Buffer.concat(received)[3]);
    }),
  );
  return { socket, ended };
}
