import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { Display } from 'wayland-client';
import { interfaces } from '../../../generated/shell-protocol.ts';

/** A Wayland connection that reads no protocol file, and writes a burst of requests at once. */
export class Connection extends Display {
  private constructor(private readonly socket: Socket) {
    super(socket);
  }

  static async open(path: string): Promise<Connection> {
    const socket = connect(path);
    await once(socket, 'connect');
    const connection = new Connection(socket);
    await connection.init();
    return connection;
  }

  override load(): Promise<void> {
    return super.load(interfaces);
  }

  /** Never waits or fails: requests are small, and a broken socket is reported as `close`. */
  override write(bytes: Buffer | string): Promise<void> {
    if (!this.socket.writableCorked) {
      this.socket.cork();
      queueMicrotask(() => this.socket.uncork());
    }
    if (this.socket.writable) this.socket.write(bytes);
    return Promise.resolve();
  }
}
