// The items of urls.allow and urls.deny.

export interface UrlPattern {
  /** Each part that is undefined matches anything. */
  isSecure?: boolean;
  host?: string;
  hasSubdomains: boolean;
  port?: number;
  path: string;
}

const PATTERN =
  /^(?:(https?):\/\/)?(?:\*|(\*\.)?(\[[\da-f:.]+\]|[^\s/\\:@?#*[\]]+))(?::(\d{1,5}))?(\/[^?#*]*)?$/i;

/** A host name with a dot at its end is still the same host. */
const hostOf = ({ hostname }: URL): string => hostname.replace(/\.+$/, '');

/**
 * The path as a server reads it, so that neither an escape nor a doubled slash gets round a
 * pattern.
 */
function pathOf({ pathname }: URL): string {
  const decoded = pathname.replace(/%([\da-f]{2})/gi, (_escape, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  const parts: string[] = [];
  for (const part of decoded.split(/[/\\]/)) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.map((part) => `${part}/`).join('');
}

export function parseUrlPattern(text: string): UrlPattern | undefined {
  const match = PATTERN.exec(text);
  if (!match) return;
  const [, scheme, star, host, port, path = ''] = match;
  const sample = `http://${host ?? 'any'}:${port ?? ''}${path}`;
  if (!URL.canParse(sample) || host?.startsWith('.')) return;
  const url = new URL(sample);
  return {
    isSecure: scheme === undefined ? undefined : scheme.toLowerCase() === 'https',
    host: host === undefined ? undefined : hostOf(url),
    hasSubdomains: star !== undefined,
    port: port === undefined ? undefined : Number(port),
    path: pathOf(url),
  };
}

/** Takes a web or WebSocket URL. */
export function matchesAny(patterns: readonly UrlPattern[], url: URL): boolean {
  const isSecure = url.protocol === 'https:' || url.protocol === 'wss:';
  const port = Number(url.port || (isSecure ? 443 : 80));
  const [host, path] = [hostOf(url), pathOf(url)];
  return patterns.some(
    (pattern) =>
      (pattern.isSecure ?? isSecure) === isSecure &&
      (pattern.port ?? port) === port &&
      ((pattern.host ?? host) === host ||
        (pattern.hasSubdomains && host.endsWith(`.${pattern.host ?? ''}`))) &&
      path.startsWith(pattern.path),
  );
}
