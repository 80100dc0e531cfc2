// What a drag of an outline, or of one of its corners, makes of a window.
import { clamp, type Point, type Rectangle, type Size } from '../../../common/geometry.ts';

export const CORNERS = ['top-left', 'top-right', 'bottom-left', 'bottom-right'] as const;
export type Grip = 'whole' | (typeof CORNERS)[number];

/** This much of a window stays on the screen, so that it can be grabbed again. */
const MIN_SEEN = 16;

type Scaled = Rectangle & { scale: number };

function move(start: number, covered: number, by: number, room: number): number {
  return Math.round(clamp(start + by, Math.max(MIN_SEEN - covered, -room), room - MIN_SEEN));
}

/** Returns the new start and length. The other edge stays. */
function resize(
  [start, length]: [number, number],
  by: number,
  { atStart, scale, room }: { atStart: boolean; scale: number; room: number },
): [number, number] {
  const minLength = Math.min(length, MIN_SEEN);
  const next = Math.round(clamp(length + (atStart ? -by : by) / scale, minLength, room));
  return [atStart ? Math.round(start + (length - next) * scale) : start, next];
}

export function drag(window: Scaled, grip: Grip, by: Point, screen: Size): Partial<Rectangle> {
  const { scale } = window;
  if (grip === 'whole') {
    return {
      x: move(window.x, window.width * scale, by.x, screen.width),
      y: move(window.y, window.height * scale, by.y, screen.height),
    };
  }
  const across = { atStart: grip.endsWith('left'), scale, room: screen.width };
  const down = { atStart: grip.startsWith('top'), scale, room: screen.height };
  const [x, width] = resize([window.x, window.width], by.x, across);
  const [y, height] = resize([window.y, window.height], by.y, down);
  return { x, y, width, height };
}
