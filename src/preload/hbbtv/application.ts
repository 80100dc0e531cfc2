import type { HbbtvQuery } from '../../common/hbbtv.ts';
import { Keyset } from './keyset.ts';

type Ask = (query: HbbtvQuery) => boolean;

/** How long after `createApplication` a `destroyApplication` is taken for a part of that launch. */
const LAUNCH_MS = 10_000;

interface Heap {
  jsHeapSizeLimit: number;
  usedJSHeapSize: number;
}

/** OIPF's Application. A window runs one at a time. */
export class Application {
  readonly privateData;

  readonly #ask: Ask;
  #hiding?: Animation;
  #launchedAt = -Infinity;

  constructor(ask: Ask) {
    this.#ask = ask;
    this.privateData = {
      keyset: new Keyset((hasNavigation) => ask({ is: 'keyset', hasNavigation })),
      currentChannel: null,
      getFreeMem(): number {
        const heap = Reflect.get(performance, 'memory') as Heap;
        return heap.jsHeapSizeLimit - heap.usedJSHeapSize;
      },
    };
  }

  get visible(): boolean {
    return !this.#hiding;
  }

  show(): void {
    this.#hiding?.cancel();
    this.#hiding = undefined;
  }

  /** An animation leaves the page's styles and layout as they are. */
  hide(): void {
    this.#hiding ??= document.documentElement.animate({ opacity: [0, 0] }, { fill: 'both' });
  }

  /** Null if the URL is blocked, or needs a broadcast as `dvb:` does. */
  createApplication(uri: unknown): this | null {
    const url = typeof uri === 'string' && uri.trim() ? URL.parse(uri, document.baseURI) : null;
    const schemes = ['http:', 'https:', ...(location.protocol === 'file:' ? ['file:'] : [])];
    if (!url || !schemes.includes(url.protocol)) return null;
    const isAllowed = this.#ask({ is: 'launch', url: url.href });
    // The policy stops a blocked load, and reports it as it does any link's.
    location.assign(url);
    if (!isAllowed) return null;
    this.#launchedAt = performance.now();
    return this;
  }

  /** Applications call it right after `createApplication`, whose load ends this one anyway. */
  destroyApplication(): void {
    if (performance.now() - this.#launchedAt < LAUNCH_MS) return;
    if (window === top) this.#ask({ is: 'destroy' });
    else location.replace('about:blank');
  }
}
