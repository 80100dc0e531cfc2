// Headers, banners and buttons that stay in view would catch the focus at every step of a scroll.
import type { Direction } from '../../../../common/remote-messages.ts';
import { borderBoxOf } from '../../boxes.ts';
import { ancestorsOf, holds } from '../../tree.ts';
import { canScroll, isVertical, pageScroller } from './scrolling.ts';

const visitedBanners = new WeakSet<Element>();

function isPinned(element: Element): boolean {
  const { position, top } = getComputedStyle(element);
  if (position !== 'sticky') return position === 'fixed';
  return scrollY > 0 && Math.abs(borderBoxOf(element).y - parseFloat(top)) < 1;
}

/** Whether an arrow scrolls the page on, and leaves this target for the page's end. */
export function scrollsPast(target: Element, direction: Direction, focused?: Element): boolean {
  if (!isVertical(direction) || !canScroll(pageScroller(), direction)) return false;
  const pinned = [target, ...ancestorsOf(target)].findLast(isPinned);
  if (!pinned || holds(pinned, focused)) return false;
  const { y, width, height } = borderBoxOf(pinned);
  const isWide = width >= innerWidth / 3;
  const isDialog = isWide && y < innerHeight / 2 && y + height > innerHeight / 2;
  // A page may have no end, so a banner at the bottom gets the focus once.
  const isNewBanner =
    isWide && direction === 'down' && y >= innerHeight / 2 && !visitedBanners.has(pinned);
  if (isNewBanner) visitedBanners.add(pinned);
  return !isDialog && !isNewBanner;
}
