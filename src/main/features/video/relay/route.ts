import type { IncomingMessage, ServerResponse } from 'node:http';
import { unescape } from 'node:querystring';
import { pipeline } from 'node:stream/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../../../common/text.ts';
import { Sequence } from '../../../../common/waiting.ts';
import { log } from '../../../base/log.ts';
import { fromPath, isWeb, resolve, toPath, type ToRelay } from './addresses.ts';
import { readStart, rewrite, type Start } from './manifests.ts';
import type { Answer, Request } from './upstream.ts';

const MAX_OPEN_REQUESTS = 32;
const MAX_LOGINS = 16;
const LONG_REWRITE_MS = 50;
const PASSED = ['content-type', 'date', 'retry-after'];
/** These describe the body's bytes, which the relay must then pass unchanged. */
const PASSED_WITH_BYTES = ['accept-ranges', 'content-length', 'content-range'];

export interface Upstream {
  isBlocked: (url: URL) => Promise<boolean>;
  fetch: (request: Request) => Promise<Answer>;
}

/** The cause is the status text too, since that is what a player reports. */
export function refuse(response: ServerResponse, status: number, cause: string): void {
  const text = cause.replace(/[^ -~]+/g, ' ').slice(0, 200);
  response.writeHead(status, text, { 'content-type': 'text/plain', connection: 'close' }).end(text);
}

function pick({ headers }: Answer, names: string[]): Answer['headers'] {
  return Object.fromEntries(
    names.flatMap((name) => (headers[name] ? [[name, headers[name]]] : [])),
  );
}

/** Answers a player's requests for one video. */
export class Route {
  /** The users and passwords that were in URLs, by origin. The player is never given them. */
  private readonly logins = new Map<string, Request['login']>();
  private readonly open = new Set<ServerResponse>();
  private readonly rewrites = new Sequence();
  private restUntil = 0;

  constructor(
    private readonly prefix: string,
    private readonly upstream: Upstream,
  ) {}

  /** Only a local manifest may name local files. */
  readonly toRelay: ToRelay = (reference, base) => {
    const url = resolve(reference, base);
    if (url?.username && this.logins.size < MAX_LOGINS)
      this.logins.set(url.origin, [unescape(url.username), unescape(url.password)]);
    return this.prefix + toPath(url && (isWeb(url) || !isWeb(base)) ? url : undefined);
  };

  /** `path` is what follows the prefix. */
  async serve(path: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { method = '', headers } = request;
    const url = fromPath(path);
    if (method !== 'GET' && method !== 'HEAD') refuse(response, 405, 'Only GET and HEAD');
    else if (!url) refuse(response, 403, 'A video cannot use this kind of URL');
    else if (this.open.size >= MAX_OPEN_REQUESTS)
      refuse(response, 503, `A video can have ${MAX_OPEN_REQUESTS} requests at once`);
    else await this.relay({ url, method, range: headers.range }, response);
  }

  close(): void {
    for (const response of this.open) response.destroy();
  }

  private async relay(asked: Omit<Request, 'signal'>, response: ServerResponse): Promise<void> {
    const { url } = asked;
    const hangUp = new AbortController();
    const { signal } = hangUp;
    this.open.add(response);
    response.on('close', () => {
      this.open.delete(response);
      hangUp.abort();
    });
    try {
      const isBlocked = await this.upstream.isBlocked(url);
      signal.throwIfAborted();
      if (isBlocked) refuse(response, 403, 'Blocked by the policy');
      else await this.pass({ ...asked, login: this.logins.get(url.origin), signal }, response);
    } catch (error) {
      if (signal.aborted) return;
      log(`A video's request to ${url.protocol}//${url.host} failed: ${messageOf(error)}`, 'info');
      if (response.headersSent) response.destroy();
      else refuse(response, 502, messageOf(error));
    }
  }

  /** A rest follows each long one, so that a server's manifests cannot keep the main process busy. */
  private rewriteInTurn(start: Start, { url, signal }: Request): Promise<string> {
    return this.rewrites.run(async () => {
      const restMs = this.restUntil - performance.now();
      if (restMs > 0) await sleep(restMs);
      signal.throwIfAborted();
      const startedAt = performance.now();
      try {
        return await rewrite(start, url, this.toRelay);
      } finally {
        const now = performance.now();
        if (now - startedAt > LONG_REWRITE_MS) this.restUntil = now + 2 * (now - startedAt);
      }
    });
  }

  private async pass(request: Request, response: ServerResponse): Promise<void> {
    const { url, range } = request;
    const answer = await this.upstream.fetch(request);
    const { status, headers } = answer;
    // The player follows a redirect itself, so it knows its new base, and each hop is checked.
    if (status >= 300 && status < 400 && headers.location) {
      const location = this.toRelay(String(headers.location), url);
      response.writeHead(status, { location, 'content-length': 0 }).end();
      return;
    }

    const body = answer.body[Symbol.asyncIterator]() as AsyncIterableIterator<Buffer>;
    const start = await readStart(body);
    if (start.manifest && status === 206 && range) {
      // A part of a manifest cannot be rewritten.
      await this.pass({ ...request, range: undefined }, response);
    } else if (start.manifest) {
      const text = await this.rewriteInTurn(start, request);
      const length = Buffer.byteLength(text);
      response.writeHead(status, { ...pick(answer, PASSED), 'content-length': length }).end(text);
    } else {
      // Chromium has undone any compression.
      const isUnchanged = (headers['content-encoding'] ?? 'identity') === 'identity';
      response.writeHead(
        status,
        pick(answer, [...PASSED, ...(isUnchanged ? PASSED_WITH_BYTES : [])]),
      );
      response.write(start.bytes);
      await pipeline(body, response);
    }
  }
}
