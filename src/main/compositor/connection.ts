import { once } from 'node:events';
import { readSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { Display } from 'wayland-client';
import { interfaces } from '../../generated/shell-protocol.ts';

const READ_BYTES = 4096;
const TRIES = 4;
/** Then an answer goes through the event loop, so that a burst of calls cannot keep all else out. */
const MOST_SHORT_CUTS = 16;

/** A Wayland connection that reads no protocol file, and writes a burst of requests at once. */
export class Connection extends Display {
  private shortCuts = 0;
  private readonly received = Buffer.alloc(READ_BYTES);

  private constructor(private readonly socket: Socket) {
    super(socket);
    socket.on('data', () => (this.shortCuts = 0));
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

  /**
   * Takes in what has come, without waiting. Weston mostly answers within microseconds, whereas
   * Electron takes a tenth of a millisecond to pass that on from its polling thread.
   */
  readAhead(): void {
    const { fd } = (this.socket as { _handle?: { fd?: number } | null })._handle ?? {};
    if (fd === undefined || this.socket.readableLength > 0 || this.shortCuts >= MOST_SHORT_CUTS)
      return;
    for (let tries = 0; tries < TRIES; tries++) {
      let length: number;
      try {
        length = readSync(fd, this.received);
      } catch {
        // Nothing has come. Any other fault, the socket reports.
        continue;
      }
      this.shortCuts++;
      if (length > 0) this.onData(Buffer.from(this.received.subarray(0, length)));
      return;
    }
  }

  /** Never waits or fails: requests are small, and a broken socket is reported as `close`. */
  override write(bytes: Buffer | string): Promise<void> {
    if (!this.socket.writableCorked) {
      this.socket.cork();
      queueMicrotask(() => {
        this.socket.uncork();
      });
    }
    if (this.socket.writable) this.socket.write(bytes);
    return Promise.resolve();
  }
}
