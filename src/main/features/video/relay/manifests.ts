// Tells a manifest from media by its content, as a player does: names and types are often wrong.
import type { ToRelay } from './addresses.ts';
import { rewriteHls } from './hls.ts';

export const MAX_MANIFEST_BYTES = 4 * 2 ** 20;
/** Rewriting holds up the main process, so its work has limits too. */
const MAX_URLS = 50_000;
const MAX_URL_BYTES = 16 * 2 ** 20;
const MAX_DASH_BYTES = 2 ** 20;
/** Lines and attributes. */
const MAX_HLS_PARTS = 200_000;
const SNIFFED_BYTES = 1024;
const HLS = '#EXTM3U';

/** TextDecoder drops a byte order mark. */
const decode = (bytes: Buffer): string =>
  new TextDecoder().decode(bytes, { stream: true }).trimStart();

/** Whether a body that starts with these bytes may be a manifest. */
export function mayBeManifest(start: Buffer): boolean {
  const text = decode(start.subarray(0, SNIFFED_BYTES));
  return HLS.startsWith(text.slice(0, HLS.length)) || /^<([?!\w]|$)/.test(text);
}

export interface Start {
  bytes: Buffer;
  /** If set, `bytes` is the whole body. */
  manifest?: 'hls' | 'dash';
}

/** Reads all of a manifest, and of anything else only as much as shows that it is none. */
export async function readStart(body: AsyncIterator<Buffer>): Promise<Start> {
  const chunks: Buffer[] = [];
  let length = 0;
  while (length <= MAX_MANIFEST_BYTES) {
    const next = await body.next();
    if (next.done) break;
    const isSniffing = length < SNIFFED_BYTES;
    chunks.push(next.value);
    length += next.value.length;
    if (!isSniffing) continue;
    const bytes = Buffer.concat(chunks);
    if (!mayBeManifest(bytes)) return { bytes };
  }
  const bytes = Buffer.concat(chunks);
  const text = decode(bytes);
  const manifest = text.startsWith(HLS) ? 'hls' : /<(\w+:)?MPD[\s>]/.test(text) && 'dash';
  if (length > MAX_MANIFEST_BYTES && (manifest || /^(<\?xml|<!--|$)/.test(text)))
    throw new Error(`The manifest is larger than ${MAX_MANIFEST_BYTES} bytes`);
  return manifest ? { bytes, manifest } : { bytes };
}

export async function rewrite(
  { bytes, manifest }: Start,
  url: URL,
  toRelay: ToRelay,
): Promise<string> {
  let [count, length] = [0, 0];
  const counted: ToRelay = (reference, base) => {
    length += base.href.length + reference.length;
    if (++count <= MAX_URLS && length <= MAX_URL_BYTES) return toRelay(reference, base);
    throw new Error(
      `The manifest has over ${MAX_URLS} URLs, or over ${MAX_URL_BYTES} bytes of them`,
    );
  };
  const text = decode(bytes);
  if (manifest === 'hls') {
    if (text.split(/[\r\n,]+/, MAX_HLS_PARTS + 1).length <= MAX_HLS_PARTS)
      return rewriteHls(text, url, counted);
    throw new Error(`The playlist has over ${MAX_HLS_PARTS} lines and attributes`);
  }
  if (bytes.length > MAX_DASH_BYTES)
    throw new Error(`The DASH manifest is larger than ${MAX_DASH_BYTES} bytes`);
  return (await import('./dash.ts')).rewriteDash(text, url, counted);
}
