// What relayVideo gives a player in place of a video's URI.
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Code, MullionError } from '../../../../common/codes.ts';
import type { Hooks } from '../../../core/hooks.ts';
import { isWeb } from './addresses.ts';
import { readStart } from './manifests.ts';
import type { Upstream } from './route.ts';
import { RelayServer } from './server.ts';
import { fetchFile, fetchFromWeb, type Page } from './upstream.ts';

export interface Relayed {
  uri: string;
  page: Page;
  /** Aborts when the video is over. */
  signal: AbortSignal;
}

async function isManifest(url: URL): Promise<boolean> {
  const reading = new AbortController();
  try {
    const { body } = await fetchFile({ url, method: 'GET', signal: reading.signal });
    return (await readStart(body[Symbol.asyncIterator]())).manifest !== undefined;
  } catch {
    // The relay then gives the player the cause.
    return true;
  } finally {
    reading.abort();
  }
}

export class Relay {
  private readonly server = new RelayServer();
  private readonly addresses = new WeakMap<AbortSignal, Promise<string>>();

  constructor(private readonly hooks: Hooks) {}

  /** A video has one address, however often it is asked for. */
  addressOf(video: Relayed): Promise<string> {
    const address = this.addresses.get(video.signal) ?? this.open(video);
    this.addresses.set(video.signal, address);
    return address;
  }

  private async open({ uri, page, signal }: Relayed): Promise<string> {
    const first = new URL(uri);
    const isLocal = first.protocol === 'file:';
    const [logIn] = this.hooks.all('logIn');
    const upstream: Upstream = {
      isBlocked: async (url) => (url.protocol === 'file:' && !isLocal) || this.blocks(url, page),
      fetch: (request) =>
        isWeb(request.url) ? fetchFromWeb(request, page, logIn) : fetchFile(request),
    };
    if (!isWeb(first)) {
      if (await this.blocks(first, page))
        throw new MullionError(Code.ERR_INVALID_URL, "The policy blocks the video's URI.");
      if (!isLocal) return uri;
      // A local manifest can name any file or host. Any other file is read directly, at no cost.
      if (!(await isManifest(first))) return pathToFileURL(fileURLToPath(first)).href;
    }
    try {
      return await this.server.add(first, upstream, signal);
    } catch (error) {
      throw signal.aborted ? new MullionError(Code.ERR_INVALID_ID, 'The video is over.') : error;
    }
  }

  private async blocks(url: URL, { contents, origins: [origin = 'null'] }: Page): Promise<boolean> {
    for (const blocks of this.hooks.all('blocksRequest'))
      if (await blocks(url.href, contents, origin)) return true;
    return false;
  }
}
