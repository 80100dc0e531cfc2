// Electron runs no preload in an about:blank frame, nor in a page of the same origin that takes
// over such a frame's window. The parent's preload serves those frames, and passes their messages
// to the main process.
import type { Host, Installed, RemoteHost } from './host.ts';
import { findAll, isA } from './tree.ts';
import { startThrough } from './video/hole/through-frame.ts';

export type InstallIn = (host: Host, window: Window) => Installed;

const SERVED = Symbol.for('mullion.served');

export class FramesWithoutPreload {
  /** Keyed by a prototype of each window. Unlike the window object, that changes with the page. */
  private readonly served = new WeakMap<object, Installed>();

  constructor(
    private readonly host: Host,
    private readonly installIn: InstallIn,
    private readonly remoteHostFor: (frame: Element) => RemoteHost,
  ) {
    Object.defineProperty(HTMLMediaElement.prototype, SERVED, { value: true });
  }

  /** For a frame that is reached by its name or number, and one that has a new document. */
  readonly handleLoad = ({ target }: Event): void => {
    this.serve(target)?.listen();
  };

  claimsOn(url: string): boolean[] {
    return findAll('iframe').flatMap((frame) => this.serve(frame)?.claimsOn(url) ?? []);
  }

  /** Undefined unless `frame` is a frame without a preload that this one serves. */
  serve(frame: unknown): Installed | undefined {
    if (!isA(frame, HTMLIFrameElement)) return;
    const realm = frame.contentDocument?.defaultView;
    if (!realm) return;
    const { prototype } = realm.HTMLMediaElement;
    if (!(SERVED in prototype)) {
      const host: Host = {
        ...this.host,
        start: (start) => startThrough(frame, realm, this.host, start),
        installHooks: (call, tokenPrefix, inner = frame) =>
          this.host.installHooks(call, tokenPrefix, inner),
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
