import { STATUS_CODES, type IncomingMessage, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { WebSocketServer } from 'ws';
import type { SceneDescription } from '../../common/calls.ts';
import { messageOf } from '../../common/text.ts';
import type { Config } from '../config/schema.ts';
import type { Dispatch } from '../rpc/server.ts';
import { answerJson, Refusal } from './answers.ts';
import { BoxWatch } from './box-state.ts';
import { EventFeed } from './event-feed.ts';
import { Guard } from './guard.ts';
import { listen, type Listening } from './listening.ts';
import { LiveScreen } from './live-screen.ts';
import { serveViewer, type Sources } from './live-socket.ts';
import { Metrics } from './metrics.ts';
import type { Log, Parts } from './parts.ts';
import { createRoutes, targetOf, type Route } from './routes.ts';
import { untilTurn } from './unread.ts';

const LONGEST_VIEWER_MESSAGE = 64;

const notServing = (): Refusal => new Refusal(503, 'Mullion is starting or stopping.');

export class ConsoleServer {
  private readonly sockets = new WebSocketServer({
    noServer: true,
    autoPong: false,
    maxPayload: LONGEST_VIEWER_MESSAGE,
  });
  private serving?: { route: Route; sources: Sources };

  private constructor(
    private readonly listening: Listening,
    private readonly guard: Guard,
    private readonly log: Log,
  ) {
    listening.server
      .on('request', (request, response) => void this.respond(request, response))
      .on('upgrade', this.upgrade)
      .on('error', (error) => {
        log(`The console cannot take a connection: ${error.message}`);
      });
  }

  /** Requests get 503 until `serve`. */
  static async bind(settings: Config['console'], runDir: string, log: Log): Promise<ConsoleServer> {
    const listening = await listen(settings, runDir);
    return new ConsoleServer(listening, new Guard(listening.token, settings.hosts), log);
  }

  get url(): string {
    return this.listening.url;
  }

  /** Gives the dispatch for RPCZ to use too, so that its calls are counted. */
  serve(parts: Parts, given: Dispatch, getScene: () => Promise<SceneDescription>): Dispatch {
    const metrics = new Metrics(parts);
    const dispatch = metrics.measure(given);
    const feed = new EventFeed(parts.events, () => {
      metrics.droppedEvents.inc();
    });
    const watch = new BoxWatch(parts, getScene, this.log);
    this.serving = {
      route: createRoutes({ ...parts, guard: this.guard, dispatch, feed, metrics }),
      sources: { screen: new LiveScreen(parts, this.log), watch, feed },
    };
    return dispatch;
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
      // Discarded, since hanging up on a client that still sends would lose it the answer.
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
      this.guard.checkToken(request.headers, query.get('token'));
      if (path !== '/live') throw new Refusal(404, 'Only /live is a WebSocket.');
      const { sources } = this.serving;
      this.sockets.handleUpgrade(request, socket, head, (viewer) => {
        serveViewer(viewer, sources);
      });
    } catch (error) {
      const status = error instanceof Refusal ? error.status : 500;
      const head = `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}\r\nConnection: close`;
      socket.end(`${head}\r\n\r\n${messageOf(error)}\n`, () => socket.destroy());
    }
  };
}
