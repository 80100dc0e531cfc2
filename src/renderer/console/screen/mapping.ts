// Converts between the API's coordinates and fractions of the picture, which may have bars and be
// magnified.
import type { BoxState } from '../../../common/console-messages.ts';
import type { Point } from '../../../common/geometry.ts';

type View = Pick<BoxState, 'screen' | 'pixels' | 'viewport' | 'zoom'>;

const UNMAGNIFIED = { factor: 1, centre: { x: 0, y: 0 } };

const scaleAround = (centre: Point, { x, y }: Point, factor: number): Point => ({
  x: centre.x + (x - centre.x) * factor,
  y: centre.y + (y - centre.y) * factor,
});

export function toScene({ screen, pixels, viewport, zoom = UNMAGNIFIED }: View, at: Point): Point {
  const seen = {
    x: ((at.x * pixels.width - viewport.x) * screen.width) / viewport.width,
    y: ((at.y * pixels.height - viewport.y) * screen.height) / viewport.height,
  };
  return scaleAround(zoom.centre, seen, 1 / zoom.factor);
}

export function toPicture(
  { screen, pixels, viewport, zoom = UNMAGNIFIED }: View,
  at: Point,
): Point {
  const { x, y } = scaleAround(zoom.centre, at, zoom.factor);
  return {
    x: (viewport.x + (x * viewport.width) / screen.width) / pixels.width,
    y: (viewport.y + (y * viewport.height) / screen.height) / pixels.height,
  };
}
