// How a URL is written as an address on the relay: PREFIX/https/tv.example:8443/films/a.mp4?b
// The path keeps its structure, so that a player can resolve relative URLs and fill in templates.

/** Resolves a URL that a server gave, and returns its address on the relay. */
export type ToRelay = (reference: string, base: URL) => string;

export const resolve = (reference: string, base?: URL): URL | undefined =>
  URL.canParse(reference, base?.href) ? new URL(reference, base) : undefined;

export const isWeb = ({ protocol }: URL): boolean => protocol === 'http:' || protocol === 'https:';

/** Stands for every URL that the relay does not fetch. */
const REFUSED = '/refused';
const NO_HOST = '-';

/** Leaves out the user, the password and the fragment. */
export function toPath(url: URL | undefined): string {
  if (!url || !(isWeb(url) || (url.protocol === 'file:' && url.host === ''))) return REFUSED;
  // A path has no brackets, and a manifest's attribute no quotation mark.
  const host = url.host.replace(/["[\]]/g, encodeURIComponent) || NO_HOST;
  const rest = url.href.replace(/^\w+:\/\/[^/]*|#.*/g, '');
  return `/${url.protocol.slice(0, -1)}/${host}${rest}`;
}

export function fromPath(path: string): URL | undefined {
  if (path.startsWith(`/file/${NO_HOST}/`)) return resolve(path.replace(/^\/file\/-/, 'file://'));
  const [, scheme, host, rest] = /^\/(https?)\/([^/\\?#@]+)(\/[^#]*)$/.exec(path) ?? [];
  if (!scheme || !host || !rest) return;
  return resolve(`${scheme}://${host.replace(/%5[bd]/gi, decodeURIComponent)}${rest}`);
}
