// A video in a frame without a preload. The main process sees it as one of the parent frame's.
import { fractionOf, intersect, partOf, type Rectangle } from '../../../../common/geometry.ts';
import type { HoleCommand, VideoStart, Geometry } from '../../../../common/video-messages.ts';
import { geometryOf } from '../../boxes.ts';
import type { VideoHost, VideoPort } from '../host.ts';
import { Anchor } from './anchor.ts';

function fractionsOf({ box, seen, viewport }: Geometry): { box: Rectangle; seen: Rectangle } {
  const whole = { x: 0, y: 0, ...viewport };
  return { box: fractionOf(whole, box), seen: fractionOf(whole, intersect(seen, whole)) };
}

function seenFromOutside(frame: Element, inner: Geometry): Geometry {
  const [outer, parts] = [geometryOf(frame), fractionsOf(inner)];
  const seen = intersect(partOf(outer.box, parts.seen), outer.seen);
  return { box: partOf(outer.box, parts.box), seen, viewport: outer.viewport };
}

export function startThrough(
  frame: Element,
  realm: Window,
  host: VideoHost,
  start: VideoStart,
): VideoPort {
  let inner = start.geometry;
  let command: HoleCommand | undefined;
  const port = host.start({ ...start, geometry: seenFromOutside(frame, inner) });
  const anchor = new Anchor(frame, {
    send() {
      port.send({ is: 'geometry', geometry: seenFromOutside(frame, inner) });
    },
  });
  const follow = (): void => {
    anchor.follow(command && { ...command, part: fractionsOf(inner).seen });
  };
  const close = (): void => {
    realm.removeEventListener('pagehide', close);
    anchor.stop();
    port.close();
  };
  realm.addEventListener('pagehide', close);

  return {
    close,
    listen(receive) {
      port.listen((message) => {
        if (message.is === 'hole') command = message.hole;
        if (message.is === 'hole') follow();
        receive(
          message.is === 'hole' ? { is: 'hole', hole: command && { part: command.part } } : message,
        );
      });
    },
    send(message) {
      if (message.is !== 'geometry') {
        port.send(message);
        return;
      }
      inner = message.geometry;
      follow();
    },
  };
}
