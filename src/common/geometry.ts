export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Rectangle = Point & Size;

export const NOWHERE: Rectangle = { x: 0, y: 0, width: 0, height: 0 };

export const sameSize = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height;

export const sameRectangle = (a: Rectangle, b: Rectangle): boolean =>
  a.x === b.x && a.y === b.y && sameSize(a, b);

export const areaOf = ({ width, height }: Size): number => width * height;

export function shift({ x, y, width, height }: Rectangle, by: Point): Rectangle {
  return { x: x + by.x, y: y + by.y, width, height };
}

/** With no width or no height if they do not meet. */
export function intersect(a: Rectangle, b: Rectangle): Rectangle {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x);
  const height = Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y);
  return { x, y, width, height };
}

/** Each edge goes to the nearest pixel, as in painting. */
export function roundEdges(rectangle: Rectangle): Rectangle {
  const [x, y] = [Math.round(rectangle.x), Math.round(rectangle.y)];
  const width = Math.round(rectangle.x + rectangle.width) - x;
  return { x, y, width, height: Math.round(rectangle.y + rectangle.height) - y };
}
