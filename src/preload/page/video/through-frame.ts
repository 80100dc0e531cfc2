// A video in a frame that its parent serves. To the main process it is one of the parent's.
import { fractionOf, intersect, partOf, type Rectangle } from '../../../common/geometry.ts';
import type { HoleOrder, VideoStart, Whereabouts } from '../../../common/video-messages.ts';
import { whereaboutsOf } from '../boxes.ts';
import type { Host, Line } from '../host.ts';
import { Anchor } from './anchor.ts';

function fractionsOf({ box, seen, viewport }: Whereabouts): { box: Rectangle; seen: Rectangle } {
  const whole = { x: 0, y: 0, ...viewport };
  return { box: fractionOf(whole, box), seen: fractionOf(whole, intersect(seen, whole)) };
}

function seenFromOutside(frame: Element, inner: Whereabouts): Whereabouts {
  const [outer, parts] = [whereaboutsOf(frame), fractionsOf(inner)];
  const seen = intersect(partOf(outer.box, parts.seen), outer.seen);
  return { box: partOf(outer.box, parts.box), seen, viewport: outer.viewport };
}

export function startThrough(frame: Element, realm: Window, host: Host, start: VideoStart): Line {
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
