// What the viewer's fingers and mouse may do to a page.
import { ipcRenderer, webFrame, type WebFrame } from 'electron';
import { Ipc } from '../common/ipc.ts';
import type { Gestures } from '../common/pages.ts';
import { VIEWER_MARK } from '../common/pdf-dom.ts';
import { watchBareFrames } from './bare-frames.ts';

const FIELDS = 'input, textarea, :read-write';
const MAX_PINCH_SCALE = 4;
/** Of the frame's width, and in CSS pixels. */
const MIN_SWIPE = { share: 0.2, length: 80 };
const WATCHING = { capture: true, passive: true };

function refuseSelection(frame: WebFrame, page: Document): void {
  // An important rule of the user's wins over all of a page's, in shadow roots too.
  const css = `:not(${FIELDS}) { user-select: none !important }`;
  frame.insertCSS(css, { cssOrigin: 'user' });
  // Otherwise Ctrl+A would still select the page's fields and pictures.
  const refuse = (event: Event): void => {
    const node = event.target as Node;
    const element = node.nodeType === Node.ELEMENT_NODE ? (node as Element) : node.parentElement;
    if (!element?.matches(FIELDS)) event.preventDefault();
  };
  page.defaultView?.addEventListener('selectstart', refuse, true);
}

function allowPinching(): void {
  const allow = (): void => webFrame.setVisualZoomLevelLimits(1, MAX_PINCH_SCALE);
  allow();
  // Chromium puts the limits back with its other preferences, as when a touch screen is plugged in.
  matchMedia('(any-pointer: coarse)').addEventListener('change', allow);
  addEventListener('touchstart', allow, WATCHING);
}

/** Electron has none of Chromium's own navigation by a swipe. */
function followSwipes(): void {
  let swipe: { from: Touch; path: Element[]; scrolled: string; isPan?: boolean } | undefined;
  const scrolledOf = (path: Element[]): string =>
    [visualViewport?.pageLeft, ...path.map(({ scrollLeft }) => scrollLeft)].join();

  function begin(event: TouchEvent): void {
    const [from, second] = event.touches;
    const path = event.composedPath().filter((one) => one instanceof Element);
    swipe =
      event.isTrusted && from && !second ? { from, path, scrolled: scrolledOf(path) } : undefined;
  }

  /** Chromium cancels the pointer only if the page has not taken the touch for itself. */
  function notePan({ isTrusted }: Event): void {
    if (swipe && isTrusted) swipe.isPan = true;
  }

  function end({ isTrusted, changedTouches: [to] }: TouchEvent): void {
    if (!swipe?.isPan || !isTrusted || !to) return;
    const { from, path, scrolled } = swipe;
    swipe = undefined;
    const [across, down] = [to.clientX - from.clientX, to.clientY - from.clientY];
    const least = Math.max(MIN_SWIPE.share * innerWidth, MIN_SWIPE.length, 2 * Math.abs(down));
    if (Math.abs(across) < least || scrolled !== scrolledOf(path)) return;
    // A swipe turns a PDF's pages.
    const keepsSwipes = (one: Element): boolean =>
      one.hasAttribute(VIEWER_MARK) || getComputedStyle(one).overscrollBehaviorX !== 'auto';
    if (!path.some(keepsSwipes)) ipcRenderer.send(Ipc.SWIPE, across > 0 ? -1 : 1);
  }

  addEventListener('touchstart', begin, WATCHING);
  addEventListener('pointercancel', notePan, WATCHING);
  addEventListener('touchend', end, WATCHING);
}

export function applyGestures({ selectsText, pinches, swipes }: Gestures): void {
  if (!selectsText) {
    refuseSelection(webFrame, document);
    watchBareFrames(refuseSelection);
  }
  if (pinches && process.isMainFrame) allowPinching();
  if (swipes) followSwipes();
}
