import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { HEADERS } from './live-pages.ts';

const status = (code: number) => (response: ServerResponse) =>
  response.writeHead(code, HEADERS).end(`<h1>Error ${code}</h1>`);

const ANSWERS = {
  resets: (response: ServerResponse) => response.socket!.resetAndDestroy(),
  silent: () => undefined,
  stalls: (response: ServerResponse) =>
    response.writeHead(200, { ...HEADERS, 'content-length': 9999 }).write('<!doctype html><body>'),
  404: status(404),
  500: status(500),
  503: status(503),
  loops: (response: ServerResponse) => response.writeHead(302, { ...HEADERS, location: '/' }).end(),
};

export const SERVER_FAILURES = ['refuses', ...Object.keys(ANSWERS)];

/** Serves one page on loopback, and fails in the way that it is told to. */
export class FailingServer {
  private port = 0;
  private failure?: string;
  private readonly server = createServer((_request, response) => {
    if (this.failure) ANSWERS[this.failure]?.(response);
    else response.writeHead(200, HEADERS).end(this.html);
  });

  constructor(private readonly html: string) {}

  get url() {
    return `http://127.0.0.1:${this.port}/`;
  }

  fail(failure: string) {
    this.failure = failure;
    if (failure === 'refuses') this.stop();
  }

  /** Also ends a failure, as a restart of the server would: what was left waiting is cut off. */
  async start() {
    this.failure = undefined;
    this.server.closeAllConnections();
    if (!this.server.listening) await once(this.server.listen(this.port, '127.0.0.1'), 'listening');
    this.port = (this.server.address() as AddressInfo).port;
    return this;
  }

  stop() {
    this.server.close();
    this.server.closeAllConnections();
  }
}
