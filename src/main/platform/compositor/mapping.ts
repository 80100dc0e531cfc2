import type { Point, Rectangle, Size } from '../../../common/geometry.ts';

/** Keeps floating-point error from rounding a whole product to the wrong pixel. */
const FUZZ = 1e-4;

const down = (value: number): number => Math.floor(value + FUZZ);
const up = (value: number): number => Math.ceil(value - FUZZ);

/**
 * Converts between the scene's coordinates and real pixels. Corners round down and sizes up, so
 * that windows which touch leave no gap, and a move never changes a size.
 */
export class Mapping {
  constructor(
    readonly ratio = 1,
    private readonly origin: Point = { x: 0, y: 0 },
  ) {}

  toPixelSize({ width, height }: Size): Size {
    return { width: up(width * this.ratio), height: up(height * this.ratio) };
  }

  fromPixelSize({ width, height }: Size): Size {
    const back = (length: number): number => Math.max(1, down(length / this.ratio));
    return { width: back(width), height: back(height) };
  }

  /** For a rectangle that is relative to a window's corner. */
  toPixelPart(part: Rectangle): Rectangle {
    return {
      x: down(part.x * this.ratio),
      y: down(part.y * this.ratio),
      ...this.toPixelSize(part),
    };
  }

  toPixelRectangle(rectangle: Rectangle): Rectangle {
    const { x, y, ...size } = this.toPixelPart(rectangle);
    return { x: x + this.origin.x, y: y + this.origin.y, ...size };
  }

  /** `fromPixelPoint` gives the same point back. */
  toPixelPoint({ x, y }: Point): Point {
    const inside = (at: number): number =>
      this.ratio >= 1 ? up(at * this.ratio) : (at + 0.5) * this.ratio;
    return { x: inside(x) + this.origin.x, y: inside(y) + this.origin.y };
  }

  fromPixelPoint({ x, y }: Point): Point {
    return { x: down((x - this.origin.x) / this.ratio), y: down((y - this.origin.y) / this.ratio) };
  }
}
