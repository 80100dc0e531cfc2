// Node makes the request, not Chromium, so that no setting in a text can cut the way to the next.
import { get as getPlain, type IncomingMessage } from 'node:http';
import { get as getSecure } from 'node:https';
import { MAX_TEXT_BYTES } from '../../../common/config-texts.ts';
import { isSafe } from './settings.ts';

export const TIMEOUT_MS = 30_000;
const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];

export interface Download {
  /** Absent if the server still has the text of the ETag. */
  text?: Buffer;
  etag?: string;
}

interface Options {
  etag?: string;
  ca?: string[];
  signal: AbortSignal;
}

function request(url: URL, { etag, ca, signal }: Options): Promise<IncomingMessage> {
  const headers = { 'cache-control': 'no-cache', ...(etag && { 'if-none-match': etag }) };
  const get = url.protocol === 'https:' ? getSecure : getPlain;
  return new Promise((resolve, reject) => {
    get(url, { headers, ca, signal, agent: false }, resolve).on('error', reject);
  });
}

async function readBody(response: IncomingMessage): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes > MAX_TEXT_BYTES) throw new Error(`it has more than ${MAX_TEXT_BYTES} bytes`);
    chunks.push(chunk);
  }
  // A file that is being written is empty for a moment.
  if (bytes === 0) throw new Error('it is empty; to take its settings away, leave a comment in it');
  return Buffer.concat(chunks);
}

export function follow(from: URL, location: string): URL {
  const to = new URL(location, from);
  if (to.protocol === 'https:' || (from.protocol === 'http:' && isSafe(to))) return to;
  throw new Error('it redirects to an address that is not https');
}

/** An error's message completes "it cannot be read: …". */
export async function download(address: string, options: Options): Promise<Download> {
  let url = new URL(address);
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await request(url, options);
    const { statusCode = 0, headers } = response;
    if (statusCode === 200) return { text: await readBody(response), etag: headers.etag };
    response.destroy();
    if (statusCode === 304 && options.etag) return { etag: options.etag };
    if (!REDIRECTS.includes(statusCode) || !headers.location) throw new Error(`HTTP ${statusCode}`);
    url = follow(url, headers.location);
  }
  throw new Error(`it redirects more than ${MAX_REDIRECTS} times`);
}
