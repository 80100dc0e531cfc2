import { Router } from 'zeromq';
import { decodeMessage } from '../../src/common/calls.ts';
import * as rpcz from '../../src/common/rpcz.ts';

/** A subscriber's EventService, which a test can make slow, deaf or absent. */
export class EventServer {
  readonly events = [];
  /** The answers that it owes while it holds them back. */
  private held?: (() => void)[];

  private constructor(private readonly socket: Router) {}

  static async start(url = 'tcp://127.0.0.1:0') {
    const socket = new Router({ linger: 0, sendTimeout: 0, sendHighWaterMark: 0 });
    await socket.bind(url);
    const server = new EventServer(socket);
    void server.serve();
    return server;
  }

  get url() {
    return this.socket.lastEndpoint!;
  }

  get data() {
    return this.events.map(({ data }) => data);
  }

  hold() {
    this.held = [];
    return this;
  }

  resume() {
    const held = this.held ?? [];
    this.held = undefined;
    for (const answer of held) answer();
  }

  stop() {
    this.socket.close();
  }

  private async serve() {
    for await (const [peer, ...frames] of this.socket) {
      const { callId, header, message } = rpcz.openEnvelope(frames)!;
      this.events.push({ ...rpcz.readRequestHeader(header), ...decodeMessage('Event', message) });
      const answer = () => {
        if (!this.socket.closed)
          void this.socket.send([peer, ...rpcz.replyFrames(callId, Buffer.alloc(0))]);
      };
      if (this.held) this.held.push(answer);
      else answer();
    }
  }
}
