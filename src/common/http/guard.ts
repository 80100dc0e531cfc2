import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { quote } from '../text.ts';
import { Refusal } from './answers.ts';

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

type Access = 'none' | 'read' | 'all';

/** How refusals name the server, its host names and where to find its token. */
export interface Wording {
  server: string;
  hosts: string;
  token: string;
}

const CONSOLE: Wording = {
  server: 'the console',
  hosts: 'in console.hosts',
  token: 'console.token or the one that Mullion printed at its start',
};

/** Decides who may use the console, or a fleet's wall. Each check throws a `Refusal`. */
export class Guard {
  private readonly token: Buffer;
  private readonly readToken?: Buffer;
  private readonly names: Set<string>;

  constructor(
    token: string,
    readToken: string,
    hosts: readonly string[],
    private readonly wording = CONSOLE,
  ) {
    this.token = digest(token);
    if (readToken !== '') this.readToken = digest(readToken);
    this.names = new Set(['localhost', ...hosts.map((name) => name.toLowerCase())]);
  }

  /** Stops DNS rebinding: an attacker can point a host name at the box, but not an IP address. */
  checkHost({ host = '' }: IncomingHttpHeaders): void {
    const [, v6, other] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/i.exec(host) ?? [];
    const name = (v6 ?? other ?? '').toLowerCase();
    if (isIP(name) !== 0 || this.names.has(name)) return;
    throw new Refusal(403, `The host ${quote(host)} is not ${this.wording.hosts}.`);
  }

  /** Either scheme will do, since a proxy may add TLS. */
  checkOrigin({ origin, host = '' }: IncomingHttpHeaders): void {
    if (origin === undefined) return;
    if (/^https?:\/\/(.+)$/.exec(origin)?.[1] === host.toLowerCase()) return;
    throw new Refusal(403, `A page of ${quote(origin)} may not use ${this.wording.server}.`);
  }

  /** A web browser can set no header when it opens the page or a WebSocket, hence `inAddress`. */
  accessOf({ authorization = '' }: IncomingHttpHeaders, inAddress?: string | null): Access {
    // In an address that is typed, a plus stands for a space, which no token has.
    const given = /^Bearer +(\S+)$/i.exec(authorization)?.[1] ?? inAddress?.replaceAll(' ', '+');
    if (given === undefined) return 'none';
    if (timingSafeEqual(digest(given), this.token)) return 'all';
    return this.readToken && timingSafeEqual(digest(given), this.readToken) ? 'read' : 'none';
  }

  checkToken(
    needed: 'read' | 'all',
    headers: IncomingHttpHeaders,
    inAddress?: string | null,
  ): void {
    const access = this.accessOf(headers, inAddress);
    if (access === 'all' || access === needed) return;
    if (access === 'read') {
      throw new Refusal(
        403,
        'console.read_token opens only /metrics, /readyz and /api/getHealth. This needs console.token.',
      );
    }
    throw new Refusal(
      401,
      `The token is missing or wrong. Send "Authorization: Bearer TOKEN", with ${this.wording.token}.`,
      { 'www-authenticate': 'Bearer' },
    );
  }
}
