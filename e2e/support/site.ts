import { once } from 'node:events';
import {
  createServer,
  type IncomingHttpHeaders,
  type IncomingMessage,
  type ServerResponse,
} from 'node:http';
import type { AddressInfo } from 'node:net';

type Route = (request: IncomingMessage, response: ServerResponse) => void;

/** A web server on loopback. */
export class Site {
  readonly requests: string[] = [];
  /** Of the last request for each URL, WebSocket handshakes too. */
  readonly headers = new Map<string, IncomingHttpHeaders>();
  private readonly routes = new Map<string, Route>();
  private readonly server = createServer((request, response) => {
    this.requests.push(request.url!);
    this.headers.set(request.url!, request.headers);
    const path = request.url!.split('?')[0];
    const route = this.routes.get(path) ?? this.routes.get(`/${path.split('/')[1]}/*`);
    if (route) route(request, response);
    else response.writeHead(404, { 'content-type': 'text/html' }).end('<h1>Not here</h1>');
  });

  async start() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    return this;
  }

  get port() {
    return (this.server.address() as AddressInfo).port;
  }

  url(path: string) {
    return `http://127.0.0.1:${this.port}${path}`;
  }

  /** `/name/*` stands for all in that folder. */
  route(path: string, route: Route) {
    this.routes.set(path, route);
    return this.url(path);
  }

  page(html: string, path = `/page${this.routes.size}`) {
    return this.route(path, (_request, response) => {
      response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(html);
    });
  }

  script(code: string) {
    return this.route(`/script${this.routes.size}.js`, (_request, response) => {
      response.writeHead(200, { 'content-type': 'text/javascript' }).end(code);
    });
  }

  redirect(location: string) {
    return this.route(`/redirect${this.routes.size}`, (_request, response) => {
      response.writeHead(302, { location }).end();
    });
  }

  /** The same page on another site, so that a frame of it gets a process of its own. */
  foreignPage(html: string) {
    return this.page(html).replace('127.0.0.1', 'localhost');
  }

  /** A page that is not answered until `answer` is called. */
  heldPage(html: string) {
    let answer!: () => void;
    const released = new Promise<void>((resolve) => (answer = resolve));
    const url = this.route(`/held${this.routes.size}`, (_request, response) => {
      void released.then(() => response.writeHead(200, { 'content-type': 'text/html' }).end(html));
    });
    return { url, answer };
  }

  stop() {
    this.server.close();
    this.server.closeAllConnections();
  }
}
