import type { Direction } from '../../../../common/remote-messages.ts';
import { borderBoxOf, viewportRectangle } from '../../boxes.ts';
import { ancestorsOf } from '../../tree.ts';
import { partInView } from './targets.ts';

/**
 * As fractions of the visible area: how far one press scrolls, and how much shows ahead of the
 * focus.
 */
const STEP = 0.4;
const LOOK_AHEAD = 0.25;

export const isVertical = (direction: Direction): boolean => ['up', 'down'].includes(direction);
export const isForward = (direction: Direction): boolean => ['down', 'right'].includes(direction);

export const pageScroller = (): Element => document.scrollingElement ?? document.documentElement;

const overflowOf = (element: Element, direction: Direction): string =>
  getComputedStyle(element)[isVertical(direction) ? 'overflowY' : 'overflowX'];

/**
 * The scrollers around the element along that axis, from the inside out. The page's is always last.
 */
export function scrollersOf(element: Element | null | undefined, direction: Direction): Element[] {
  const inner = (element ? [element, ...ancestorsOf(element)] : []).filter(
    (one) =>
      !one.matches('html, input, select, textarea') &&
      one !== pageScroller() &&
      /auto|scroll/.test(overflowOf(one, direction)),
  );
  return [...inner, pageScroller()];
}

const windowOf = (scroller: Element) =>
  scroller === pageScroller() ? viewportRectangle() : partInView(scroller);

/** Returns how far the scroller has moved. */
function scrollBy(scroller: Element, direction: Direction, distance: number): number {
  const [side, position] = isVertical(direction)
    ? (['top', 'scrollTop'] as const)
    : (['left', 'scrollLeft'] as const);
  const before = scroller[position];
  scroller.scrollBy({ [side]: isForward(direction) ? distance : -distance, behavior: 'instant' });
  return Math.abs(scroller[position] - before);
}

const isLocked = (scroller: Element, direction: Direction): boolean =>
  scroller === pageScroller() &&
  [document.documentElement, document.body as Element | null].some(
    (one) => one && /hidden|clip/.test(overflowOf(one, direction)),
  );

/** For up and down. */
export function canScroll(scroller: Element, direction: Direction): boolean {
  const { scrollTop, scrollHeight, clientHeight } = scroller;
  const rest = isForward(direction) ? scrollHeight - clientHeight - scrollTop : scrollTop;
  return rest >= 1 && !isLocked(scroller, direction);
}

/** Returns false at the end, and on a page that has locked its scrolling. */
export function scrollUnlessLocked(
  scroller: Element,
  direction: Direction,
  distance: number,
): boolean {
  return !isLocked(scroller, direction) && scrollBy(scroller, direction, distance) >= 1;
}

export function scrollOneStep(scroller: Element, direction: Direction): boolean {
  const { width, height } = windowOf(scroller);
  return scrollUnlessLocked(scroller, direction, STEP * (isVertical(direction) ? height : width));
}

/** Scrolls the element into view, with some of what comes next. */
export function reveal(element: Element, direction: Direction): void {
  element.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
  const [start, length] = isVertical(direction)
    ? (['y', 'height'] as const)
    : (['x', 'width'] as const);
  for (const scroller of scrollersOf(element.parentElement, direction)) {
    const [box, seen] = [borderBoxOf(element), windowOf(scroller)];
    const before = box[start] - seen[start];
    const after = seen[length] - box[length] - before;
    const [ahead, behind] = isForward(direction) ? [after, before] : [before, after];
    const wanted = Math.min(LOOK_AHEAD * seen[length] - ahead, (behind - ahead) / 2);
    const gone = wanted > 0 ? scrollBy(scroller, direction, wanted) : 0;
    // The element is fixed or sticky, so undo the scroll.
    if (gone > 0 && borderBoxOf(element)[start] === box[start])
      scrollBy(scroller, direction, -gone);
  }
}
