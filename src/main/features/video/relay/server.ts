import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { refuse, Route, type Upstream } from './route.ts';

const MAX_CONNECTIONS = 256;
const MAX_HEADER_BYTES = 128 * 1024;

/** The web server on loopback through which players fetch. It listens only while it has a video. */
export class RelayServer {
  /** By the secret first part of the path. */
  private readonly routes = new Map<string, Route>();
  private server?: Server;

  /** Returns the URL's address on the relay, which lasts until the signal aborts. */
  async add(url: URL, upstream: Upstream, signal: AbortSignal): Promise<string> {
    const server = (this.server ??= this.listen());
    try {
      if (!server.listening) await once(server, 'listening');
      signal.throwIfAborted();
    } catch (error) {
      // Another video may be waiting for the same server.
      setImmediate(() => this.closeIfUnused());
      throw error;
    }
    const token = randomBytes(16).toString('hex');
    const { port } = server.address() as AddressInfo;
    const route = new Route(`http://127.0.0.1:${port}/${token}`, upstream);
    this.routes.set(token, route);
    signal.addEventListener('abort', () => {
      this.routes.delete(token);
      route.close();
      this.closeIfUnused();
    });
    return route.toRelay(url.href, url);
  }

  private listen(): Server {
    const options = { maxHeaderSize: MAX_HEADER_BYTES, keepAliveTimeout: 0 };
    const server = createServer(options, (request, response) => {
      const [, token = '', path = ''] = /^\/(\w+)(.*)$/.exec(request.url ?? '') ?? [];
      const route = this.routes.get(token);
      if (route) void route.serve(path, request, response);
      else refuse(response, 404, 'No such video');
    });
    server.maxConnections = MAX_CONNECTIONS;
    // A connection that cannot be accepted fails for its player alone.
    return server.on('error', () => undefined).listen(0, '127.0.0.1');
  }

  private closeIfUnused(): void {
    if (this.routes.size > 0) return;
    this.server?.close().closeAllConnections();
    this.server = undefined;
  }
}
