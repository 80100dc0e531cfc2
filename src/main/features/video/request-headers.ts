// What the box's player must send to get what the page would have got.
import type { Cookie, Session } from 'electron';
import { getDomain } from 'tldts';

const parse = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);

const isWeb = (url: URL | undefined): url is URL => /^https?:$/.test(url?.protocol ?? '');

function siteOf(text: string): string | undefined {
  const url = parse(text);
  if (!isWeb(url)) return;
  return url.protocol + (getDomain(url.hostname, { allowPrivateDomains: true }) ?? url.hostname);
}

/**
 * The origin that Chromium must take a request to come from, so that it applies SameSite as it
 * would in the frame: one frame of another site, at any level, makes the request cross-site.
 */
export function initiatorFor(uri: string, frameOrigins: readonly string[]): string {
  return frameOrigins.find((origin) => siteOf(origin) !== siteOf(uri)) ?? frameOrigins[0] ?? 'null';
}

/** SameSite holds for the player too, or any page could make it act as the viewer on another site. */
export function toCookieHeader(
  cookies: readonly Cookie[],
  uri: string,
  frameOrigins: readonly string[],
): string {
  const isSameSite = frameOrigins.every((origin) => siteOf(origin) === siteOf(uri));
  return cookies
    .filter(({ sameSite }) => isSameSite || sameSite === 'no_restriction')
    .map(({ name, value }) => (name === '' ? value : `${name}=${value}`))
    .join('; ');
}

/** The origins are those of the video's frame and of all its ancestors. */
export async function cookiesFor(
  session: Session,
  uri: string,
  frameOrigins: readonly string[],
): Promise<string> {
  return isWeb(parse(uri))
    ? toCookieHeader(await session.cookies.get({ url: uri }), uri, frameOrigins)
    : '';
}

/** By the web's default policy, strict-origin-when-cross-origin. */
export function referrerFor(uri: string, pageUrl: string): string {
  const [video, page] = [parse(uri), parse(pageUrl)];
  if (!isWeb(video) || !isWeb(page) || (page.protocol === 'https:' && video.protocol === 'http:'))
    return '';
  return page.origin + (page.origin === video.origin ? page.pathname + page.search : '/');
}
