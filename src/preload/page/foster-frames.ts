// Electron runs no preload in an about:blank frame, nor in a page of the same origin that takes over
// such a frame's window. The parent serves those, and to the main process their videos are its own.
import { fractionOf, intersect, partOf, type Rectangle } from '../../common/geometry.ts';
import type { HoleOrder, VideoStart, Whereabouts } from '../../common/video-messages.ts';
import { Anchor } from './anchor.ts';
import { whereaboutsOf } from './boxes.ts';
import { CONTROLS_STYLE, type Host, type Installed, type Line } from './host.ts';
import { findAll } from './tree.ts';

export type InstallIn = (host: Host, window: Window) => Installed;

type Realm = Window & typeof globalThis;

const SERVED = Symbol.for('mullion.served');

function fractionsOf({ box, seen, viewport }: Whereabouts): { box: Rectangle; seen: Rectangle } {
  const whole = { x: 0, y: 0, ...viewport };
  return { box: fractionOf(whole, box), seen: fractionOf(whole, intersect(seen, whole)) };
}

function seenFromOutside(frame: Element, inner: Whereabouts): Whereabouts {
  const [outer, parts] = [whereaboutsOf(frame), fractionsOf(inner)];
  const seen = intersect(partOf(outer.box, parts.seen), outer.seen);
  return { box: partOf(outer.box, parts.box), seen, viewport: outer.viewport };
}

function startThrough(frame: Element, realm: Realm, host: Host, start: VideoStart): Line {
  let inner = start.whereabouts;
  let order: HoleOrder | undefined;
  const line = host.start({ ...start, whereabouts: seenFromOutside(frame, inner) });
  const anchor = new Anchor(frame, {
    send() {
      line.send({ is: 'whereabouts', whereabouts: seenFromOutside(frame, inner) });
    },
  });
  const follow = (): void => {
    anchor.follow(order && { ...order, part: fractionsOf(inner).seen });
  };
  const close = (): void => {
    realm.removeEventListener('pagehide', close);
    anchor.stop();
    line.close();
  };
  realm.addEventListener('pagehide', close);

  return {
    close,
    listen(receive) {
      line.listen((message) => {
        if (message.is === 'hole') order = message.hole;
        if (message.is === 'hole') follow();
        receive(
          message.is === 'hole' ? { is: 'hole', hole: order && { part: order.part } } : message,
        );
      });
    },
    send(message) {
      if (message.is !== 'whereabouts') {
        line.send(message);
        return;
      }
      inner = message.whereabouts;
      follow();
    },
  };
}

export class FosterFrames {
  private readonly served = new WeakMap<Element, Installed>();
  private readonly documentOf: (frame: HTMLIFrameElement) => Document | null;

  constructor(
    private readonly host: Host,
    private readonly installIn: InstallIn,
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

  claimsOn(url: string): boolean[] {
    const frames = findAll('iframe').filter((frame) => frame instanceof HTMLIFrameElement);
    return frames.flatMap((frame) => this.serve(frame)?.claimsOn(url) ?? []);
  }

  private serve(frame: HTMLIFrameElement): Installed | undefined {
    const realm = this.documentOf(frame)?.defaultView;
    if (!realm) return;
    if (!(SERVED in realm.HTMLMediaElement.prototype)) {
      const host: Host = {
        ...this.host,
        start: (start) => startThrough(frame, realm, this.host, start),
        addControlsStyle() {
          const sheet = new realm.CSSStyleSheet();
          sheet.replaceSync(CONTROLS_STYLE);
          realm.document.adoptedStyleSheets.push(sheet);
        },
      };
      this.served.set(frame, this.installIn(host, realm));
    }
    return this.served.get(frame);
  }
}
