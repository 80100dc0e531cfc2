// Where elements are in the viewport. Moved and scaled ones are measured right; turned ones are not.
import { areaOf, intersect, NOWHERE, type Point, type Rectangle } from '../../common/geometry.ts';
import type { Geometry } from '../../common/video-messages.ts';
import { ancestorsOf, isA } from './tree.ts';

const ENDLESS = 1e7;

export const viewportRectangle = (): Rectangle => ({
  x: 0,
  y: 0,
  width: innerWidth,
  height: innerHeight,
});

export function borderBoxOf(element: Element): Rectangle {
  const { x, y, width, height } = element.getBoundingClientRect();
  return { x, y, width, height };
}

/** The factor by which transforms have scaled the element. */
export function scaleOf(element: Element, box = borderBoxOf(element)): Point {
  if (!isA(element, HTMLElement)) return { x: 1, y: 1 };
  // The element's layout size is rounded to a pixel.
  const ratio = (seen: number, laidOut: number): number =>
    Math.abs(seen - laidOut) < 1 || !laidOut || !seen ? 1 : seen / laidOut;
  return { x: ratio(box.width, element.offsetWidth), y: ratio(box.height, element.offsetHeight) };
}

function innerBoxOf(element: Element, style: CSSStyleDeclaration, edges: string[]): Rectangle {
  const box = borderBoxOf(element);
  const scale = scaleOf(element, box);
  const inset = (side: string): number =>
    edges.reduce(
      (sum, edge) => sum + (parseFloat(style.getPropertyValue(edge.replace('*', side))) || 0),
      0,
    );
  const [left, top] = [inset('left') * scale.x, inset('top') * scale.y];
  return {
    x: box.x + left,
    y: box.y + top,
    width: Math.max(0, box.width - left - inset('right') * scale.x),
    height: Math.max(0, box.height - top - inset('bottom') * scale.y),
  };
}

function cropOf(element: Element, style: CSSStyleDeclaration): Rectangle {
  const { x, y, width, height } = innerBoxOf(element, style, ['border-*-width']);
  const hasBox = !['inline', 'contents'].includes(style.display);
  return {
    ...(hasBox && style.overflowX !== 'visible'
      ? { x, width }
      : { x: -ENDLESS, width: 2 * ENDLESS }),
    ...(hasBox && style.overflowY !== 'visible'
      ? { y, height }
      : { y: -ENDLESS, height: 2 * ENDLESS }),
  };
}

export const holdsPositioned = (style: CSSStyleDeclaration): boolean =>
  style.position !== 'static' || style.transform !== 'none';

/** An ancestor crops only what it is the containing block of. The body's overflow is the viewport's. */
export function seenPartOf(element: Element, box: Rectangle): Rectangle {
  let [seen, last] = [box, element];
  let { position } = getComputedStyle(element);
  for (const ancestor of ancestorsOf(element)) {
    if (
      last.matches(':modal') ||
      ancestor === document.body ||
      ancestor === document.documentElement
    )
      break;
    last = ancestor;
    const style = getComputedStyle(ancestor);
    if (
      position === 'fixed'
        ? style.transform === 'none'
        : position === 'absolute' && !holdsPositioned(style)
    )
      continue;
    seen = intersect(seen, cropOf(ancestor, style));
    position = style.position;
  }
  return seen;
}

export function geometryOf(element: Element): Geometry {
  const viewport = { width: innerWidth, height: innerHeight };
  if (!element.checkVisibility()) return { box: NOWHERE, seen: NOWHERE, viewport };
  const box = innerBoxOf(element, getComputedStyle(element), ['border-*-width', 'padding-*']);
  const isPainted = element.checkVisibility({ visibilityProperty: true, opacityProperty: true });
  return { box, seen: isPainted ? seenPartOf(element, box) : NOWHERE, viewport };
}

export const areaSeenOf = (element: Element): number =>
  areaOf(intersect(geometryOf(element).seen, viewportRectangle()));
