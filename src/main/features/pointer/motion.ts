// How far the arrows move the pointer. Lengths are in pixels at 720p.
import { clamp, type Point, type Rectangle } from '../../../common/geometry.ts';
import type { Direction } from '../../../common/remote-messages.ts';

/** The steps of presses that follow each other in one direction. */
const STEPS = [8, 12, 20, 32, 48, 64] as const;
/** A key that can be held needs no longer steps, unless it is tapped as fast as a repeat. */
const MAX_GAP_MS = { down: 250, press: 700 };

/** An infrared remote reports a tap as a press of up to this length. */
export const TAP_MS = 200;
const RAMP_MS = 1200;
/** In pixels a millisecond. */
const SPEED = { first: 0.15, last: 1 };

export const VECTORS: Record<Direction, Point> = {
  up: { x: 0, y: -1 },
  down: { x: 0, y: 1 },
  left: { x: -1, y: 0 },
  right: { x: 1, y: 0 },
};

/** The speed after the arrows have been held that long. */
export const speedAfter = (heldMs: number): number =>
  SPEED.first + (SPEED.last - SPEED.first) * clamp((heldMs - TAP_MS) / RAMP_MS, 0, 1);

/** A diagonal is as fast as a straight line, and opposite arrows cancel. */
export function offsetOf(directions: readonly Direction[], length: number): Point {
  const sum = (axis: 'x' | 'y'): number =>
    directions.reduce((total, direction) => total + VECTORS[direction][axis], 0);
  const part = length / (Math.hypot(sum('x'), sum('y')) || 1);
  const along = (sign: number): number => sign * Math.max(1, Math.round(part));
  return { x: along(sum('x')), y: along(sum('y')) };
}

/** The nearest whole pixel in the area. */
export function keepIn({ x, y, width, height }: Rectangle, point: Point): Point {
  const within = (at: number, start: number, length: number): number =>
    clamp(Math.round(at), Math.ceil(start), Math.floor(start + length) - 1);
  return { x: within(point.x, x, width), y: within(point.y, y, height) };
}

/** Presses in a row go further and further, and a pause or a turn starts small again. */
export class Steps {
  private last?: { direction: Direction; at: number; count: number };

  next(direction: Direction, action: 'down' | 'press', at: number): number {
    const { last } = this;
    const gap = at - (last?.at ?? -Infinity);
    const count = last?.direction === direction && gap <= MAX_GAP_MS[action] ? last.count + 1 : 0;
    this.last = { direction, at, count };
    return clamp(gap * SPEED.last, STEPS[0], STEPS[count] ?? Math.max(...STEPS));
  }
}
