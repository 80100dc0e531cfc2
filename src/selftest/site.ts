import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';

/** Serves the checks' pages on loopback. */
export class Site {
  /** Every path that was asked for. */
  readonly requested = new Set<string>();
  private readonly routes = new Map<string, (response: ServerResponse) => void>();
  private readonly server = createServer(({ url = '' }, response) => {
    this.requested.add(url);
    const route = this.routes.get(url);
    if (route) route(response);
    else response.end();
  });

  static async start(): Promise<Site> {
    const site = new Site();
    await once(site.server.listen(0, '127.0.0.1'), 'listening');
    return site;
  }

  /** Gives the URL of a page with this background. With `localhost`, it is another site's. */
  page(background: string, body = '', host: '127.0.0.1' | 'localhost' = '127.0.0.1'): string {
    const html = `<!doctype html><html style="background:${background}"><body style="margin:0">${body}`;
    return this.add(host, (response) => {
      response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(html);
    });
  }

  redirect(location: string): string {
    return this.add('127.0.0.1', (response) => response.writeHead(302, { location }).end());
  }

  /** A URL whose request gets no answer until `answer` is called. */
  held(): { url: string; asked: Promise<unknown>; answer: () => void } {
    let url = '';
    const asked = new Promise<ServerResponse>((resolve) => (url = this.add('127.0.0.1', resolve)));
    return { url, asked, answer: () => void asked.then((response) => response.end()) };
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }

  private add(host: string, route: (response: ServerResponse) => void): string {
    const path = `/${this.routes.size}`;
    this.routes.set(path, route);
    return `http://${host}:${(this.server.address() as AddressInfo).port}${path}`;
  }
}
