// Electron runs no preload in an about:blank frame, nor in a page of the same origin that takes over
// such a frame's window. The parent serves those, and speaks for them to the main process.
import type { Host, Installed, RemoteHost } from './host.ts';
import { findAll } from './tree.ts';
import { startThrough } from './video/through-frame.ts';

export type InstallIn = (host: Host, window: Window) => Installed;

const SERVED = Symbol.for('mullion.served');

export class FosterFrames {
  /** By a prototype of each window, which unlike the window itself is not the next page's too. */
  private readonly served = new WeakMap<object, Installed>();
  private readonly documentOf: (frame: Element) => Document | null;

  constructor(
    private readonly host: Host,
    private readonly installIn: InstallIn,
    private readonly remoteHostFor: (frame: Element) => RemoteHost,
  ) {
    const { prototype } = HTMLIFrameElement;
    Object.defineProperty(HTMLMediaElement.prototype, SERVED, { value: true });
    const descriptors = Object.getOwnPropertyDescriptors(prototype);
    this.documentOf = (frame) => descriptors.contentDocument.get?.call(frame) ?? null;

    // These are how a script reaches such a frame, and so the last moment before it can play there.
    for (const name of ['contentWindow', 'contentDocument'] as const) {
      const descriptor: { get?: (this: HTMLIFrameElement) => unknown } = descriptors[name];
      const apply = (get: () => unknown, frame: HTMLIFrameElement): unknown => {
        this.serve(frame);
        return get.call(frame);
      };
      const get = descriptor.get && new Proxy(descriptor.get, { apply });
      Object.defineProperty(prototype, name, { ...descriptor, get });
    }
  }

  /** For a frame that is reached by its name or number, and one that has a new document. */
  readonly handleLoad = ({ target }: Event): void => {
    this.serve(target)?.listen();
  };

  claimsOn(url: string): boolean[] {
    return findAll('iframe').flatMap((frame) => this.serve(frame)?.claimsOn(url) ?? []);
  }

  /** Undefined unless it is a frame that this one serves. */
  serve(frame: unknown): Installed | undefined {
    if (!(frame instanceof HTMLIFrameElement)) return;
    const realm = this.documentOf(frame)?.defaultView;
    if (!realm) return;
    const { prototype } = realm.HTMLMediaElement;
    if (!(SERVED in prototype)) {
      const host: Host = {
        ...this.host,
        start: (start) => startThrough(frame, realm, this.host, start),
        addStyle(css) {
          const sheet = new realm.CSSStyleSheet();
          sheet.replaceSync(css);
          realm.document.adoptedStyleSheets.push(sheet);
        },
        remote: this.remoteHostFor(frame),
      };
      this.served.set(prototype, this.installIn(host, realm));
    }
    return this.served.get(prototype);
  }
}
