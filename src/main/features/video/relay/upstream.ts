// Fetches one URL as a video's page would. Chromium applies the session's cookies, logins, proxy,
// authorities and extra headers.
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { net, type WebContents } from 'electron';
import type { Login } from '../../../base/url.ts';
import type { Running } from '../../../core/hooks.ts';
import { userAgentOf } from '../../../platform/electron/devtools.ts';
import { markAsChecked } from '../../../platform/sessions/request-filters.ts';
import { initiatorFor, referrerFor } from '../request-headers.ts';

export interface Page {
  contents: WebContents;
  url: string;
  /** Of the video's frame, and then of each of its ancestors. */
  origins: readonly string[];
  /** The element has crossorigin="anonymous". */
  isAnonymous: boolean;
}

export interface Request {
  url: URL;
  method: string;
  range?: string;
  login?: Login;
  signal: AbortSignal;
}

export interface Answer {
  status: number;
  headers: Record<string, string | string[] | undefined>;
  body: Readable;
}

/** A redirect is not followed, but is the answer. */
export function fetchFromWeb(
  { url, method, range, login, signal }: Request,
  { contents, url: pageUrl, origins, isAnonymous }: Page,
  logIn: Running['logIn'],
): Promise<Answer> {
  const referer = referrerFor(url.href, pageUrl);
  const request = net.request({
    url: markAsChecked(url.href),
    method,
    session: contents.session,
    redirect: 'manual',
    origin: initiatorFor(url.href, origins),
    credentials: isAnonymous && url.origin !== origins[0] ? 'omit' : 'include',
    // A whole body would lock its entry in the cache for as long as the player holds it back. A
    // range does not, and is what each further round of a loop asks for.
    cache: range ? 'default' : 'no-store',
    referrerPolicy: 'unsafe-url',
    headers: {
      'user-agent': userAgentOf(contents),
      'sec-fetch-dest': 'video',
      ...(referer && { referer }),
      ...(range && { range }),
    },
  });
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => {
      request.abort();
      reject(new Error('The player has hung up'));
    });
    logIn?.(request, url.href, login);
    request.on('redirect', (status, _method, location) => {
      resolve({ status, headers: { location }, body: Readable.from([]) });
      request.abort();
    });
    request.on('response', (response) => {
      // Electron's type does not say that it is a stream.
      const body = (response as unknown as Readable).on('error', () => undefined);
      resolve({ status: response.statusCode, headers: response.headers, body });
    });
    request.on('error', reject).end();
  });
}

/** For the files of a local manifest. Of ranges, it knows the two forms that players ask for. */
export async function fetchFile({ url, range, signal }: Request): Promise<Answer> {
  const nothing = (status: number): Answer => ({ status, headers: {}, body: Readable.from([]) });
  const size = (await stat(url).catch(() => undefined))?.size;
  if (!size) return nothing(404);
  const [isPart, first = '0', last = ''] = /^bytes=(\d+)-(\d*)$/.exec(range ?? '') ?? [];
  const [start, end] = [Number(first), Math.min(Number(last || Infinity), size - 1)];
  if (start > end) return nothing(416);
  return {
    status: isPart ? 206 : 200,
    headers: {
      'accept-ranges': 'bytes',
      'content-length': String(end - start + 1),
      'content-range': isPart && `bytes ${start}-${end}/${size}`,
    },
    body: createReadStream(url, { start, end, signal }).on('error', () => undefined),
  };
}
