// A click or OK starts a claimed video, unless the page does something with it itself.
import { areaOf, intersect } from '../../../common/geometry.ts';
import { viewportRectangle, geometryOf } from '../boxes.ts';
import { isA } from '../tree.ts';
import type { Claims } from './claims.ts';

const handled = new WeakSet<Event>();

/** With nothing focused, OK is for the largest video that asks for it, or that has controls. */
function findInvitingVideo(claims: Claims): HTMLMediaElement | undefined {
  const areaSeen = (media: HTMLMediaElement): number =>
    media.checkVisibility({ visibilityProperty: true, opacityProperty: true })
      ? areaOf(intersect(geometryOf(media).seen, viewportRectangle()))
      : 0;
  const inviting = claims
    .all()
    .filter((media) => media.controls || (claims.isPaused(media) && !media.getAttribute('poster')));
  return inviting
    .filter((media) => claims.proxyOf(media) && areaSeen(media) > 0)
    .sort((a, b) => areaSeen(b) - areaSeen(a))[0];
}

function findVideo(event: Event, claims: Claims): HTMLMediaElement | undefined {
  const [target] = event.composedPath();
  const key = event instanceof KeyboardEvent ? event.key : undefined;
  if (isA(target, HTMLVideoElement))
    return [undefined, 'Enter', ' '].includes(key) ? target : undefined;
  return key === 'Enter' && target === document.body ? findInvitingVideo(claims) : undefined;
}

/** Returns the listener for `click` and `keydown`. */
export function viewerListener(ownClaims: Claims): (event: Event) => void {
  return (event) => {
    const isRepeat = event instanceof KeyboardEvent && event.repeat;
    const video =
      event.isTrusted && !isRepeat && !handled.has(event) && findVideo(event, ownClaims);
    if (!video) return;
    handled.add(event);
    const claims = ownClaims.ownerOf(video);
    const { calls } = claims;
    const paused = claims.isPaused(video);
    // After the page's own listeners, and Chromium's controls.
    setTimeout(() => {
      if (event.defaultPrevented || claims.calls !== calls || claims.isPaused(video) !== paused)
        return;
      claims.review(video);
      const proxy = claims.proxyOf(video);
      if (paused) proxy?.play().catch(() => undefined);
      else if (video.controls) proxy?.pause();
    });
  };
}
