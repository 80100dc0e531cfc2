// Controls that show only once they have the focus: a skip link, a player's volume, the next item
// of a carousel.
import { areaOf } from '../../../../common/geometry.ts';
import type { Direction } from '../../../../common/remote-messages.ts';
import { borderBoxOf } from '../../boxes.ts';
import { ancestorsOf } from '../../tree.ts';
import { isForward, isVertical } from './scrolling.ts';
import { isFocusable, isPainted, isRendered, isUncovered, partInView, shapeOf } from './targets.ts';

/** How many elements may lie between two neighbours in Tab's order. */
const MAX_STEPS = 200;

const isConcealed = (shape: Element): boolean => !isPainted(shape) || areaOf(partInView(shape)) < 4;

function tabNeighbourOf(focused: Element, direction: Direction): HTMLElement | undefined {
  const walker = document.createTreeWalker(focused.getRootNode(), NodeFilter.SHOW_ELEMENT);
  walker.currentNode = focused;
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const next = (
      isForward(direction) ? walker.nextNode() : walker.previousNode()
    ) as HTMLElement | null;
    if (!next || (isFocusable(next) && isRendered(next))) return next ?? undefined;
  }
  return undefined;
}

function isInRow(one: Element, other: Element): boolean {
  const [a, b] = [borderBoxOf(one), borderBoxOf(other)];
  return a.y < b.y + b.height && b.y < a.y + a.height;
}

const isAppearing = (element: Element): boolean =>
  [element, ...ancestorsOf(element)].some((one) =>
    one
      .getAnimations()
      .some((animation) =>
        /opacity|transform|translate|top|left|width|height/.test(
          (animation as Partial<CSSTransition>).transitionProperty ?? '',
        ),
      ),
  );

/**
 * Focuses the concealed control that Tab would go to, and returns it if that has brought it out.
 * Otherwise the focus goes back.
 */
export function focusConcealed(
  focused: HTMLElement,
  direction: Direction,
): HTMLElement | undefined {
  const next = tabNeighbourOf(focused, direction);
  if (!next || next.matches('iframe, frame') || next.closest('[aria-hidden=true]')) return;
  const shape = shapeOf(next);
  if (!isConcealed(shape) || !(isVertical(direction) || isInRow(focused, shape))) return;
  // A player's bar that has faded out comes back for any key.
  const isFadedToo = !isPainted(shapeOf(focused));
  next.focus({ preventScroll: isVertical(direction), focusVisible: true });
  if (isFadedToo || isUncovered(shape) || isAppearing(shape)) return next;
  focused.focus({ preventScroll: true });
  return undefined;
}
