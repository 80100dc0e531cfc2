// What the arrows can focus, and which of it lies next in a direction.
import { areaOf, intersect, type Rectangle } from '../../../common/geometry.ts';
import { costOfMove } from '../../../common/nearness.ts';
import type { Direction } from '../../../common/remote-messages.ts';
import { borderBoxOf, seenPartOf, viewportRectangle } from '../boxes.ts';
import { ancestorsOf, findAll } from '../tree.ts';

const FOCUSABLE = `:is(a[href], button, input, select, textarea, summary, iframe, frame, [tabindex],
  audio[controls], video[controls], [contenteditable]:read-write):not(:disabled, [tabindex^="-"], body)`;

/** Where in an element to look for what covers it. */
const SPOTS = [
  [0.5, 0.5],
  [0.1, 0.1],
  [0.9, 0.1],
  [0.1, 0.9],
  [0.9, 0.9],
] as const;

const isPainted = (element: Element): boolean =>
  element.checkVisibility({ visibilityProperty: true, opacityProperty: true });

/** The element that the viewer sees. A styled checkbox is often hidden behind its label. */
export function shapeOf(element: Element): Element {
  const label = (element as Partial<HTMLInputElement>).labels?.[0];
  return label && (!isPainted(element) || areaOf(borderBoxOf(element)) < 16) ? label : element;
}

export const partInView = (element: Element, box = borderBoxOf(element)): Rectangle =>
  intersect(seenPartOf(element, box), viewportRectangle());

function isUncovered(shape: Element, box: Rectangle): boolean {
  const { x, y, width, height } = partInView(shape, box);
  if (width < 2 || height < 2 || !isPainted(shape)) return false;
  const root = shape.getRootNode() as Document | ShadowRoot;
  return SPOTS.some(([across, down]) => {
    const hit = root.elementFromPoint(x + width * across, y + height * down);
    const label = hit?.closest('label');
    return hit && (hit === shape || label?.control === shape || ancestorsOf(hit).includes(shape));
  });
}

/**
 * Yields the visible targets in that direction, the nearest first. Each is hit-tested only when
 * taken.
 */
export function* targetsFrom(
  origin: Rectangle,
  direction: Direction,
  admits: (element: Element) => boolean,
): Generator<HTMLElement> {
  const viewport = viewportRectangle();
  const moves = (findAll(FOCUSABLE) as HTMLElement[]).flatMap((element) => {
    const shape = shapeOf(element);
    // A link that wraps has a box on each line.
    return [...shape.getClientRects()].flatMap((box) => {
      const cost = areaOf(intersect(box, viewport)) > 0 && costOfMove(origin, box, direction);
      return typeof cost === 'number' ? { element, shape, box, cost } : [];
    });
  });
  for (const { element, shape, box } of moves.sort((a, b) => a.cost - b.cost)) {
    if (admits(element) && isUncovered(shape, box)) yield element;
  }
}
