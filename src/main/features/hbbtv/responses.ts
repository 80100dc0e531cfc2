// Which responses are HbbTV's, and how Chromium is made to show them.
import { XHTML, type Setup } from '../../../common/hbbtv.ts';
import type { Paused } from '../../platform/electron/document-interceptor.ts';
import type { ResponseHeaders } from '../../platform/sessions/request-filters.ts';

export type Kind = Setup['kind'];

const TYPES = new Map<string, Kind>([
  ['application/vnd.hbbtv.xhtml+xml', 'page'],
  ['application/ce-html+xml', 'page'],
  ['application/vnd.dvb.ait+xml', 'ait'],
]);
const EXTENSIONS = new Map<string, Kind>([
  ['hbbtv', 'page'],
  ['cehtml', 'page'],
  ['aitx', 'ait'],
]);
/** What a server says of a file whose extension it does not know. */
const VAGUE_TYPES = ['', 'application/octet-stream', 'application/xml', 'text/xml', XHTML];

const isContentType = (name: string): boolean => name.toLowerCase() === 'content-type';

export function contentTypeOf(headers: ResponseHeaders): string {
  const values = Object.entries(headers).flatMap(([name, all]) => (isContentType(name) ? all : []));
  return values.at(-1) ?? '';
}

export const charsetOf = (contentType: string): string | undefined =>
  /;\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(contentType)?.[1];

/** Undefined for an ordinary document. */
export function kindOf(url: string, contentType: string): Kind | undefined {
  const type = contentType
    .replace(/[;,].*/s, '')
    .trim()
    .toLowerCase();
  const { protocol, pathname } = new URL(url);
  if (protocol !== 'file:' && !VAGUE_TYPES.includes(type)) return TYPES.get(type);
  return EXTENSIONS.get(/\.(\w+)$/.exec(pathname)?.[1]?.toLowerCase() ?? '');
}

export function asXhtml(headers: ResponseHeaders): ResponseHeaders {
  const others = Object.entries(headers).filter(([name]) => !isContentType(name));
  const charset = charsetOf(contentTypeOf(headers));
  const type = charset ? `${XHTML}; charset=${charset}` : XHTML;
  return { ...Object.fromEntries(others), 'Content-Type': [type] };
}

export function headersOf({ responseHeaders = [] }: Paused): ResponseHeaders {
  const headers = new Map<string, string[]>();
  for (const { name, value } of responseHeaders)
    headers.set(name, [...(headers.get(name) ?? []), value]);
  return Object.fromEntries(headers);
}
