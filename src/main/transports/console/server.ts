import { STATUS_CODES, type IncomingMessage, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import { messageOf } from '../../../common/text.ts';
import { log } from '../../base/log.ts';
import type { Dispatch } from '../../core/api/handlers.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { answerJson, Refusal } from '../../../common/http/answers.ts';
import { EventFeed } from './event-feed.ts';
import { Guard } from '../../../common/http/guard.ts';
import { listen, type Address, type Listening } from './listening.ts';
import { BoxWatch } from './live/box-state.ts';
import { LiveScreen } from './live/screen.ts';
import { serveViewer, type Sources } from './live/socket.ts';
import { createRoutes, targetOf, type Route } from './routes.ts';
import type { Config } from './settings.ts';
import { untilTurn } from './unread.ts';

const MAX_VIEWER_MESSAGE_BYTES = 64;

const notServing = (): Refusal => new Refusal(503, 'Mullion is starting or stopping.');

class ConsoleServer {
  private readonly sockets = new WebSocketServer({
    noServer: true,
    autoPong: false,
    maxPayload: MAX_VIEWER_MESSAGE_BYTES,
  });
  private serving?: { route: Route; sources: Sources };

  /** Requests get 503 until `serve`. */
  constructor(
    private readonly listening: Listening,
    private readonly guard: Guard,
  ) {
    listening.server
      .on('request', (request, response) => void this.respond(request, response))
      .on('upgrade', this.upgrade)
      .on('error', (error) => log(`The console cannot take a connection: ${error.message}`));
  }

  serve(core: Core & { config: Config }): void {
    const feed = new EventFeed(core.events);
    const watch = new BoxWatch(core);
    // A call may change a feature's status without any event.
    const dispatch: Dispatch = (call, caller) =>
      core.dispatch(call, caller).finally(watch.publishSoon);
    const restartCause = core.supervisor.restarts.at(-1)?.cause;
    const greeting = { processId: performance.timeOrigin, restartCause };
    this.serving = {
      route: createRoutes({ ...core, dispatch }, this.guard, feed),
      sources: { screen: new LiveScreen(core), watch, feed, greeting },
    };
  }

  close(): void {
    this.serving = undefined;
    this.listening.server.close().closeAllConnections();
    for (const socket of this.sockets.clients) socket.terminate();
  }

  private async respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    try {
      await untilTurn(request, response);
      if (!this.serving) throw notServing();
      await this.serving.route(request, response);
    } catch (error) {
      if (response.headersSent || response.destroyed) return;
      const { status, code, message, headers } =
        error instanceof Refusal ? error : new Refusal(500, messageOf(error));
      answerJson(response, status, { code, message }, headers);
      // The body is read and discarded: closing on a client that still sends would lose it the
      // answer.
      request.resume();
    }
  }

  private readonly upgrade = (request: IncomingMessage, socket: Duplex, head: Buffer): void => {
    socket.on('error', () => socket.destroy());
    try {
      const { path, query } = targetOf(request);
      if (!this.serving) throw notServing();
      this.guard.checkHost(request.headers);
      this.guard.checkOrigin(request.headers);
      this.guard.checkToken('all', request.headers, query.get('token'));
      if (path !== '/live') throw new Refusal(404, 'Only /live is a WebSocket.');
      const { sources } = this.serving;
      this.sockets.handleUpgrade(request, socket, head, (viewer) => serveViewer(viewer, sources));
    } catch (error) {
      const status = error instanceof Refusal ? error.status : 500;
      const head = `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}\r\nConnection: close`;
      socket.end(`${head}\r\n\r\n${messageOf(error)}\n`, () => socket.destroy());
    }
  };
}

export async function start(core: Core, config: Config, last?: Address): Promise<Running<Address>> {
  const listening = await listen(config.console, last);
  const { read_token: readToken, hosts } = config.console;
  const server = new ConsoleServer(listening, new Guard(listening.token, readToken, hosts));
  return {
    save: () => listening.address,
    open() {
      server.serve({ ...core, config });
      if (!last) console.log(`The console is at ${listening.url}`);
    },
    close() {
      server.close();
    },
  };
}
