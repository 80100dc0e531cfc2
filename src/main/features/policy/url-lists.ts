import type { Config } from './settings.ts';
import { matchesAny, parseUrlPattern, type UrlPattern } from '../../base/url-patterns.ts';

const parseAll = (texts: readonly string[]): UrlPattern[] =>
  texts.flatMap((text) => parseUrlPattern(text) ?? []);

const STREAM_PORTS = new Map([
  ['rtsp:', 554],
  ['rtsps:', 322],
]);
/** Of `udp:` and `rtp:`. */
const RTP_PORT = 5004;

/** Which web and WebSocket URLs may be loaded. */
export class UrlLists {
  private allowed: UrlPattern[] = [];
  private denied: UrlPattern[] = [];

  constructor(config: Pick<Config, 'urls' | 'inspector'>) {
    this.update(config);
  }

  update({ urls, inspector }: Pick<Config, 'urls' | 'inspector'>): void {
    this.allowed = parseAll(urls.allow);
    // The inspector's port is denied on any host, since any name may lead to loopback.
    this.denied = parseAll([...urls.deny, ...(inspector.port ? [`*:${inspector.port}`] : [])]);
  }

  get areEmpty(): boolean {
    return this.allowed.length + this.denied.length === 0;
  }

  blocks(text: string): boolean {
    if (this.areEmpty || !/^(http|ws)s?:/i.test(text)) return false;
    if (!URL.canParse(text)) return true;
    return this.refuses(new URL(text), () => true);
  }

  /** For `rtsp:`, `udp:` and the like, which only the patterns with no scheme match. */
  blocksStream(protocol: string, host: string, path: string): boolean {
    const port = /:\d+$/.test(host) ? '' : `:${STREAM_PORTS.get(protocol) ?? RTP_PORT}`;
    const url = new URL(`http://${host}${port}${path}`);
    return this.refuses(url, ({ isSecure }) => isSecure === undefined);
  }

  private refuses(url: URL, applies: (pattern: UrlPattern) => boolean): boolean {
    const isIn = (patterns: UrlPattern[]): boolean => matchesAny(patterns.filter(applies), url);
    return isIn(this.denied) || (this.allowed.length > 0 && !isIn(this.allowed));
  }
}
