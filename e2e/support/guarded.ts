// Servers that want a login or a certificate, and the ways in which a page can ask them.
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { createServer, request, type IncomingMessage, type Server } from 'node:http';
import { createServer as createTlsServer, type ServerOptions } from 'node:https';
import { connect, type AddressInfo } from 'node:net';
import type { TLSSocket } from 'node:tls';
import { WebSocketServer } from 'ws';
import { eventually, type Box } from './box.ts';
import type { Site } from './site.ts';

const md5 = (...parts: string[]) => createHash('md5').update(parts.join(':')).digest('hex');

async function listen(server: Server) {
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return (server.address() as AddressInfo).port;
}

interface Options {
  /** As `user:password`. */
  login?: string;
  isDigest?: boolean;
  tls?: ServerOptions;
}

/** Answers every path, and every WebSocket. `/to?URL` redirects, and `.js` is an empty script. */
export class Guarded {
  origin = '';
  server!: Server;
  /** The paths that got in. */
  readonly served: string[] = [];
  /** How often a login was sent that is not the right one. */
  wrong = 0;
  /** The names in the certificates that clients have shown. */
  readonly clients = new Set<string>();

  constructor(readonly options: Options = {}) {}

  async start() {
    const { tls } = this.options;
    const challenge = this.options.isDigest
      ? 'Digest realm="staff", nonce="abc", qop="auth"'
      : 'Basic realm="staff"';
    const sockets = new WebSocketServer({ noServer: true });
    this.server = tls ? createTlsServer(tls) : createServer();
    this.server.on('request', (asked, response) => {
      const type = asked.url!.endsWith('.js') ? 'text/javascript' : 'text/html';
      const headers = { 'content-type': type, 'cache-control': 'no-store' };
      const [, location] = asked.url!.split('/to?');
      if (!this.admits(asked))
        response.writeHead(401, { ...headers, 'www-authenticate': challenge }).end('Who?');
      else if (location) response.writeHead(302, { location }).end();
      else response.writeHead(200, headers).end('// In');
    });
    this.server.on('upgrade', (asked, socket, head) => {
      socket.on('error', () => undefined);
      if (this.admits(asked)) sockets.handleUpgrade(asked, socket, head, (open) => open.close());
      else
        socket.end(
          `HTTP/1.1 401 No\r\nwww-authenticate: ${challenge}\r\nconnection: close\r\n\r\n`,
        );
    });
    this.origin = `${tls ? 'https' : 'http'}://127.0.0.1:${await listen(this.server)}`;
    return this;
  }

  private admits(asked: IncomingMessage) {
    const name = this.options.tls && (asked.socket as TLSSocket).getPeerCertificate().subject?.CN;
    if (name) this.clients.add(String(name));
    const { authorization } = asked.headers;
    const isRight = authorization !== undefined && this.isRight(authorization, asked.method!);
    if ((authorization && !isRight) || asked.headers['proxy-authorization']) this.wrong++;
    if (this.options.login && !isRight) return false;
    if (asked.method !== 'HEAD') this.served.push(asked.url!);
    return true;
  }

  private isRight(header: string, method: string) {
    const { login = '', isDigest } = this.options;
    if (!isDigest) return header === `Basic ${Buffer.from(login).toString('base64')}`;
    const field = (name: string) => new RegExp(`\\b${name}="?([^",]*)`).exec(header)?.[1] ?? '';
    const [secret, target] = [md5(login.replace(':', ':staff:')), md5(method, field('uri'))];
    return field('response') === md5(secret, 'abc', field('nc'), field('cnonce'), 'auth', target);
  }
}

/** An HTTP proxy with a login, which takes every host for 127.0.0.1. */
export class GuardedProxy {
  origin = '';
  wrong = 0;
  readonly passed: string[] = [];

  constructor(public login: string) {}

  async start() {
    const server = createServer((asked, response) => {
      if (!this.admits(asked)) {
        response.writeHead(407, { 'proxy-authenticate': 'Basic realm="staff"' }).end('Who?');
        return;
      }
      const { port, pathname, search } = new URL(asked.url!);
      const { method, headers } = asked;
      delete headers['proxy-authorization'];
      request({ host: '127.0.0.1', port, path: pathname + search, method, headers }, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
      )
        .on('error', () => response.destroy())
        .end();
    });
    server.on('connect', (asked, socket) => {
      socket.on('error', () => undefined);
      if (!this.admits(asked)) {
        socket.end(
          'HTTP/1.1 407 No\r\nproxy-authenticate: Basic realm="staff"\r\nconnection: close\r\n\r\n',
        );
        return;
      }
      const far = connect(Number(asked.url!.split(':')[1]), '127.0.0.1', () => {
        socket.write('HTTP/1.1 200 OK\r\n\r\n');
        far.pipe(socket).pipe(far);
      });
      far.on('error', () => socket.destroy()).unref();
    });
    this.origin = `http://127.0.0.1:${await listen(server)}`;
    return this;
  }

  private admits({ headers: { 'proxy-authorization': given }, url }: IncomingMessage) {
    const isRight = given === `Basic ${btoa(this.login)}`;
    if (isRight) this.passed.push(url!);
    else if (given) this.wrong++;
    return isRight;
  }
}

/** The same port under a name that only `GuardedProxy` knows. It is too long for DNS to be asked. */
export const behindProxy = (url: string) => url.replace('127.0.0.1', `${'p'.repeat(64)}.invalid`);

const fetching = (url: string) =>
  `fetch('${url}', { mode: 'no-cors', credentials: 'include' }).catch(() => 0)`;
const embedding = (tag: string, url: string) =>
  `new Promise((end) => document.body.append(Object.assign(document.createElement('${tag}'),
     { src: '${url}', onload: end, onerror: end })))`;

/** Each makes the widget's page, which must be from `site`, ask for the URL, and waits for the end. */
export function waysToAsk(box: Box, site: Site, id: number) {
  const run = (script: string) => box.evaluate(id, `${script}.then(() => 0)`);
  return {
    fetch: (url: string) => run(fetching(url)),
    image: (url: string) => run(embedding('img', url)),
    frame: (url: string) => run(embedding('iframe', url)),
    socket: (url: string) =>
      run(`new Promise((end) => (new WebSocket('${url.replace('http', 'ws')}').onclose = end))`),
    worker(url: string) {
      const script = site.script(`${fetching(url)}.then(() => postMessage(0))`);
      return run(`new Promise((end) => (new Worker('${script}').onmessage = end))`);
    },
    serviceWorker(url: string) {
      const script = site.script(`oninstall = (event) => event.waitUntil(${fetching(url)})`);
      return run(`navigator.serviceWorker.register('${script}', { scope: '${script}' }).then(
        ({ installing }) => new Promise((end) => (installing.onstatechange = end)))`);
    },
    async relay(url: string) {
      const videos = await box.collect('VIDEO_EV_URI');
      await box.evaluate(
        id,
        `void document.body.appendChild(Object.assign(document.createElement('video'),
          { src: '${url}' })).play().catch(() => 0)`,
      );
      const find = () => videos.find(({ data }) => data === url);
      await eventually(find).toBeDefined();
      const videoId = find()!.details.video_id;
      await box.client.setVideoState({ videoId, buffering: true });
      await (await fetch((await box.client.relayVideo({ videoId })).uri)).text();
    },
  };
}

export const WAYS = [
  'fetch',
  'image',
  'frame',
  'socket',
  'worker',
  'serviceWorker',
  'relay',
] as const;
