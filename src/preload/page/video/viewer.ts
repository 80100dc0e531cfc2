// Gives the viewer's keys and clicks to a claimed video, unless the page does something with them.
import { areaSeenOf } from '../boxes.ts';
import { afterListeners, usedByMullion } from '../remote/own-handling.ts';
import { focusedElement, isA } from '../tree.ts';
import type { Claims } from './claims.ts';
import { barOf, type Bar } from './controls/bar.ts';
import { lastUseOf } from './controls/transport.ts';

const handled = new WeakSet<Event>();

/** With nothing focused, OK is for the largest video that asks for it, or that has controls. */
function findInvitingVideo(claims: Claims): HTMLMediaElement | undefined {
  const inviting = claims
    .all()
    .filter((media) => media.controls || (claims.isPaused(media) && !media.getAttribute('poster')));
  return inviting
    .filter((media) => claims.proxyOf(media) && areaSeenOf(media) > 0)
    .sort((a, b) => areaSeenOf(b) - areaSeenOf(a))[0];
}

/** A click or OK starts a video, and works its bar if it has one. */
function activate(event: Event, video: HTMLMediaElement, ownClaims: Claims): void {
  const claims = ownClaims.ownerOf(video);
  const { calls } = claims;
  const paused = claims.isPaused(video);
  // After the page's own listeners, and Chromium's controls.
  setTimeout(() => {
    if (event.defaultPrevented || claims.calls !== calls || claims.isPaused(video) !== paused)
      return;
    claims.review(video);
    const bar = barOf(video);
    if (bar && event instanceof MouseEvent) bar.handleClick(event);
    else if (bar) bar.handleKey('Enter', false);
    else if (paused)
      claims
        .proxyOf(video)
        ?.play()
        .catch(() => undefined);
  });
}

function offerToBar(event: KeyboardEvent, video: HTMLMediaElement, bar: Bar): void {
  const use = lastUseOf(video);
  afterListeners(event, (handling) => {
    const isOk = event.key === 'Enter' || event.key === ' ';
    const isLeft =
      lastUseOf(video) === use && (isOk ? handling !== 'prevented' : handling === 'none');
    if (isLeft && bar.handleKey(event.key, event.repeat)) {
      event.preventDefault();
      usedByMullion.add(event);
    } else {
      bar.wake();
    }
  });
}

export class Viewer {
  constructor(private readonly claims: Claims) {}

  /** Call it before the arrows get their listener, which takes what the bar leaves. */
  listenIn(root: Window | ShadowRoot): void {
    root.addEventListener('click', this.handleClick, true);
    if (root === window) addEventListener('keydown', this.handleKeyDown, true);
  }

  private readonly handleClick = (event: Event): void => {
    const [target] = event.composedPath();
    if (!event.isTrusted || handled.has(event) || !isA(target, HTMLVideoElement)) return;
    handled.add(event);
    activate(event, target, this.claims);
  };

  private readonly handleKeyDown = (event: KeyboardEvent): void => {
    const { key, isTrusted, repeat, altKey, ctrlKey, metaKey } = event;
    if (!isTrusted || altKey || ctrlKey || metaKey) return;
    const focused = focusedElement();
    const fullScreen =
      document.fullscreenElement && this.claims.all().find((media) => media.matches(':fullscreen'));
    const video = fullScreen ?? (isA(focused, HTMLVideoElement) ? focused : undefined);
    const bar = video && barOf(video);
    if (bar) {
      offerToBar(event, video, bar);
    } else if (!repeat && (key === 'Enter' || (key === ' ' && video))) {
      const target = video ?? (focused ? undefined : findInvitingVideo(this.claims));
      if (target) activate(event, target, this.claims);
    }
  };
}
