// Shows a picture or a video in a page of our own, in place of the browser's viewer.
import type { OnHeadersReceivedListenerDetails } from 'electron';
import { FORMATS, formatOfType, mimeTypeOf } from '../../../common/video-formats.ts';
import type { PageWindow } from '../../platform/electron/page-window.ts';
import type { ResponseHeaders } from '../../platform/sessions/request-filters.ts';
import type { Content } from './playlists.ts';

export type Medium = 'picture' | 'video';

export interface Playing {
  /** Keeps a video from the middleware, whose player cannot load one and then wait. */
  staysInPage: boolean;
  stallMs: number;
}

/** How a video's turn has ended. */
export type Ending = 'ended' | 'broken' | 'stalled';

const PICTURE_FILE = /\.(a?png|jpe?g|gif|webp|avif|svg|bmp)$/i;
const CONTENT_TYPE = /^content-type$/i;
const OBSTACLES = /^content-(disposition|security-policy)$/i;
const PAGE_TYPE = /html|pdf/;

/** The server's type decides, and else the file's extension. Undefined for a page. */
export function mediumOf(url: string, contentType: string): Medium | undefined {
  const type = formatOfType(contentType);
  if (type.startsWith('image/')) return 'picture';
  if (type.startsWith('video/') || Object.hasOwn(FORMATS, type)) return 'video';
  if (PAGE_TYPE.test(type)) return;
  if (PICTURE_FILE.test(new URL(url).pathname)) return 'picture';
  return mimeTypeOf({ uri: url, type: '' }) === '' ? undefined : 'video';
}

/** What the page's functions give. A picture's page has only the first. */
interface Answers {
  isLoaded: boolean;
  seconds: number;
  play: Ending;
}

export const ask = <Name extends keyof Answers>({ contents }: PageWindow, name: Name) =>
  contents.mainFrame.executeJavaScript(`${name}()`) as Promise<Answers[Name]>;

const PICTURE_SCRIPT = `
  media.src = source;
  const isLoaded = () => media.decode().then(() => true, () => false);`;

/** Mullion leaves a video to the page once the page has asked for its pixels. */
const videoScript = ({ staysInPage, stallMs }: Playing): string => `
  const next = (type, value) =>
    new Promise((resolve) => media.addEventListener(type, () => resolve(value)));
  const loaded = Promise.race([next('loadeddata', true), next('error', false)]);
  const over = Promise.race([next('ended', 'ended'), next('error', 'broken')]);
  if (${staysInPage}) media.captureStream().onaddtrack = ({ track }) => track.stop();
  media.src = source;
  const isLoaded = () => loaded;
  const seconds = () => media.duration;
  const play = () => new Promise((resolve) => {
    let moves = 0, seen = -1;
    media.addEventListener('timeupdate', () => moves++);
    setInterval(() => {
      if (moves === seen && !document.hidden) resolve(media.paused ? 'ended' : 'stalled');
      seen = moves;
    }, ${stallMs});
    over.then(resolve);
    media.play().catch(({ name }) => name === 'AbortError' || resolve('broken'));
  });`;

function pageFor(medium: Medium, content: Content, playing: Playing, source: string): string {
  const { background = '#000', fit, muted, loops } = content;
  const flags = `${muted ? 'muted' : ''} ${loops ? 'loop' : ''}`;
  return `<!doctype html><meta charset="utf-8"><style>
    html { background: ${background}; overflow: hidden }
    body { margin: 0 }
    #media { display: block; width: 100vw; height: 100vh; object-fit: ${fit}; pointer-events: none }
  </style>
  ${medium === 'picture' ? '<img id="media" alt="">' : `<video id="media" preload="auto" ${flags}></video>`}
  <script>
    const source = ${source};
    ${medium === 'picture' ? PICTURE_SCRIPT : videoScript(playing)}
  </script>`;
}

/** A `data:` URL has no response to replace, so it goes into the page. */
export function wrapData(content: Content, playing: Playing): { url: string; medium?: Medium } {
  const { url } = content;
  const type = /^data:([^;,]+)/i.exec(url)?.[1];
  const medium = type === undefined ? undefined : mediumOf(url, type);
  if (!medium) return { url };
  const source = JSON.stringify(url).replaceAll('<', '\\u003c');
  const page = Buffer.from(pageFor(medium, content, playing, source));
  return { url: `data:text/html;base64,${page.toString('base64')}`, medium };
}

/**
 * Answers with our page if the window's document is a picture or a video. The page has that URL and
 * origin, so cookies, logins and the policy apply as to any page.
 */
export function wrapResponses(
  { documents, devTools }: PageWindow,
  content: Content,
  playing: Playing,
  onDocument: (medium: Medium | undefined) => void,
): void {
  let mainFrame: string | undefined;
  documents.addHandler((response) => {
    const { requestId, frameId, request, responseStatusCode, responseHeaders = [] } = response;
    if (frameId !== (mainFrame ??= frameId)) return;
    const type = responseHeaders.find(({ name }) => CONTENT_TYPE.test(name))?.value ?? '';
    const medium = responseStatusCode === 200 ? mediumOf(request.url, type) : undefined;
    onDocument(medium);
    if (!medium) return;
    return devTools.trySend('Fetch.fulfillRequest', {
      requestId,
      responseCode: 200,
      responseHeaders: [{ name: 'Content-Type', value: 'text/html' }],
      body: Buffer.from(pageFor(medium, content, playing, 'location.href')).toString('base64'),
    });
  });
}

/** Electron keeps a response's headers for our page. These would stop it, or make a download of it. */
export function headersForMedia({
  url,
  statusCode,
  responseHeaders = {},
}: OnHeadersReceivedListenerDetails): ResponseHeaders | undefined {
  const headers = Object.entries(responseHeaders);
  const type = headers.find(([name]) => CONTENT_TYPE.test(name))?.[1][0] ?? '';
  if (statusCode !== 200 || !mediumOf(url, type)) return;
  return Object.fromEntries(headers.filter(([name]) => !OBSTACLES.test(name)));
}
