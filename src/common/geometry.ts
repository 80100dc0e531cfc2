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

/** A whole box, in fractions of itself. */
export const WHOLE: Rectangle = { x: 0, y: 0, width: 1, height: 1 };

export const clamp = (value: number, min: number, max: number): number =>
  Math.max(min, Math.min(value, max));

export const sameSize = (a: Size, b: Size): boolean => a.width === b.width && a.height === b.height;

export const sameRectangle = (a: Rectangle, b: Rectangle): boolean =>
  a.x === b.x && a.y === b.y && sameSize(a, b);

export const areaOf = ({ width, height }: Size): number => width * height;

export function shift({ x, y, width, height }: Rectangle, by: Point): Rectangle {
  return { x: x + by.x, y: y + by.y, width, height };
}

/** The result has no width or no height if the rectangles do not overlap. */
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

/** What is left of `whole`, in up to four rectangles that do not overlap. */
export function subtract(whole: Rectangle, hole: Rectangle): Rectangle[] {
  const cut = intersect(whole, hole);
  if (areaOf(cut) === 0) return [whole];
  const [right, bottom] = [cut.x + cut.width, cut.y + cut.height];
  return [
    { ...whole, height: cut.y - whole.y },
    { ...whole, y: bottom, height: whole.y + whole.height - bottom },
    { ...cut, x: whole.x, width: cut.x - whole.x },
    { ...cut, x: right, width: whole.x + whole.width - right },
  ].filter((part) => areaOf(part) > 0);
}

/** The rectangle that these fractions of a box stand for. */
export function partOf(box: Rectangle, { x, y, width, height }: Rectangle): Rectangle {
  return {
    x: box.x + x * box.width,
    y: box.y + y * box.height,
    width: width * box.width,
    height: height * box.height,
  };
}

/** The reverse of `partOf`. */
export function fractionOf(box: Rectangle, { x, y, width, height }: Rectangle): Rectangle {
  if (box.width < 1 || box.height < 1) return NOWHERE;
  return {
    x: (x - box.x) / box.width,
    y: (y - box.y) / box.height,
    width: width / box.width,
    height: height / box.height,
  };
}

export function scaleBy({ x, y, width, height }: Rectangle, factor: number): Rectangle {
  return { x: x * factor, y: y * factor, width: width * factor, height: height * factor };
}

/** Chromium zooms a page out no further. */
export const MIN_ZOOM = 0.25;
