// What the pointer needs of a frame: scrolling at the widget's edges, and word of a list that opens.
import { partOf, type Rectangle } from '../../../common/geometry.ts';
import type { Direction } from '../../../common/remote-messages.ts';
import { viewportRectangle } from '../boxes.ts';
import { isFrame } from './focus/mover.ts';
import { isForward, isVertical, scrollersOf, scrollUnlessLocked } from './focus/scrolling.ts';

/** A header or a margin may lie between the edge and the scroller. In fractions of the viewport. */
const DEPTHS = [0, 0.03, 0.07, 0.12, 0.2, 0.3];
const WITH_LIST =
  ':is(select:not([multiple], [size]), select[size="1"], [type=date], [type=datetime-local], ' +
  '[type=month], [type=time], [type=week], [type=color]):enabled';

function elementAt({ x, y }: Rectangle): Element | null {
  let element = document.elementFromPoint(x, y);
  for (;;) {
    const inner = element?.shadowRoot?.elementFromPoint(x, y);
    if (!inner || inner === element) return element;
    element = inner;
  }
}

/** Returns where a wheel should turn instead, for a frame or a page that scrolls by script. */
export function scrollAtEdge(direction: Direction, box: Rectangle): Rectangle | undefined {
  const [axis, length] = isVertical(direction)
    ? (['y', 'height'] as const)
    : (['x', 'width'] as const);
  let isMap = false;
  for (const depth of DEPTHS) {
    const at = { ...box, [axis]: box[axis] + (isForward(direction) ? -depth : depth) };
    const pixels = partOf(viewportRectangle(), at);
    const element = elementAt(pixels);
    if (element && isFrame(element)) return at;
    const scrollers = scrollersOf(element, direction);
    if (scrollers.some((one) => scrollUnlessLocked(one, direction, pixels[length]))) return;
    // A wheel would zoom what is meant to be dragged.
    if (element && depth === 0) isMap = /grab|move/.test(getComputedStyle(element).cursor);
  }
  return isMap ? undefined : box;
}

export const opensList = (event: Event): boolean =>
  event.isTrusted && (event.composedPath()[0] as Partial<Element>).matches?.(WITH_LIST) === true;
