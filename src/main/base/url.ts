import { isIP } from 'node:net';
import { unescape } from 'node:querystring';
import { Code, MullionError } from '../../common/codes.ts';
import { quote } from '../../common/text.ts';

const SCHEMES = ['http:', 'https:', 'file:', 'data:'];
const SCHEME = /^[a-z][a-z\d+.-]*:/i;
const HOST_AND_PORT = /^(?!(?:javascript|data|file|about):)[^:/?#]+:\d+(?:[/?#]|$)/i;

// A message never repeats the URL, which may hold a password.
const invalid = (message: string): MullionError => new MullionError(Code.ERR_INVALID_URL, message);

function parse(text: string): URL {
  if (URL.canParse(text)) return new URL(text);
  throw invalid('url is malformed; it must be like https://example.com/page or /a/file.html.');
}

function withScheme(text: string): string {
  if (text.startsWith('/') && !text.startsWith('//')) return `file://${text}`;
  if (SCHEME.test(text) && !HOST_AND_PORT.test(text)) return text;
  if (text.startsWith('.')) throw invalid('url is a relative path; a file needs its absolute one.');
  const { hostname } = parse(`http://${text}`);
  const isLocal = isIP(hostname) !== 0 || !hostname.includes('.');
  return `${isLocal ? 'http' : 'https'}://${text}`;
}

function checkLength(url: string, maxBytes: number): void {
  if (Buffer.byteLength(url) > maxBytes) {
    throw invalid(`url is longer than ${maxBytes} bytes, the limit that limits.url_bytes sets.`);
  }
}

function isLoadable({ protocol, pathname }: URL): boolean {
  return SCHEMES.includes(protocol) || (protocol === 'about:' && pathname === 'blank');
}

/** Takes a URL as a person types it. */
export function normalizeUrl(typed: string, maxBytes: number): string {
  const text = typed.trim();
  checkLength(text, maxBytes);
  if (text === '') throw invalid('url is empty; for an empty page, give about:blank.');
  const url = parse(withScheme(text));
  if (!isLoadable(url)) {
    throw invalid(
      `url must be http, https, file, data or about:blank, not ${quote(url.protocol.slice(0, -1))}.`,
    );
  }
  checkLength(url.href, maxBytes);
  return url.href;
}

export function isUrl(typed: string): boolean {
  try {
    return normalizeUrl(typed, Infinity) !== '';
  } catch {
    return false;
  }
}

export type Login = [user: string, password: string];

/** The login that is written in a web URL. */
export function loginIn(url: string): Login | undefined {
  if (!/^https?:\/\/[^/?#]*@/.test(url) || !URL.canParse(url)) return;
  const { username, password } = new URL(url);
  return [unescape(username), unescape(password)];
}

/** A WebSocket's origin is that of its handshake. */
export const webOriginOf = (url: string): string =>
  URL.canParse(url) ? new URL(url.replace(/^ws/, 'http')).origin : 'null';
