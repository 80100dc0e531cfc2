import type { Point } from '../../../../common/geometry.ts';
import { isInvertible, type Matrix } from '../values.ts';

/** Both are fractions of the panel. */
export interface Sample {
  touched: Point;
  target: Point;
}

/** A touch that the best matrix leaves further from its target than this has missed it. */
const MAX_ERROR = 0.04;

/** Turns a point of the unit square clockwise, as the picture is turned on the panel. */
export const turned = ({ x, y }: Point, degrees: number): Point =>
  degrees === 0 ? { x, y } : turned({ x: 1 - y, y: x }, degrees - 90);

export const corrected = ([a, b, c, d, e, f]: Matrix, { x, y }: Point): Point => ({
  x: a * x + b * y + c,
  y: d * x + e * y + f,
});

/** The least-squares matrix, or undefined if no matrix takes each touch to its target. */
export function fitMatrix(samples: readonly Sample[]): Matrix | undefined {
  type Value = (sample: Sample) => number;
  const mean = (of: Value): number =>
    samples.reduce((sum, one) => sum + of(one), 0) / samples.length;
  const covariance = (first: Value, second: Value): number =>
    mean((one) => first(one) * second(one)) - mean(first) * mean(second);
  const [x, y]: [Value, Value] = [({ touched }) => touched.x, ({ touched }) => touched.y];
  const [xx, xy, yy] = [covariance(x, x), covariance(x, y), covariance(y, y)];
  const rowFor = (goal: Value): number[] => {
    const [gx, gy, determinant] = [covariance(goal, x), covariance(goal, y), xx * yy - xy * xy];
    const [a, b] = [(gx * yy - gy * xy) / determinant, (gy * xx - gx * xy) / determinant];
    return [a, b, mean(goal) - a * mean(x) - b * mean(y)];
  };
  const rows = [...rowFor(({ target }) => target.x), ...rowFor(({ target }) => target.y)];
  // Adding 0 makes 0 of -0.
  const matrix = rows.map((value) => Number(value.toFixed(4)) + 0) as Matrix;
  const hits = ({ touched, target }: Sample): boolean => {
    const point = corrected(matrix, touched);
    return Math.hypot(point.x - target.x, point.y - target.y) <= MAX_ERROR;
  };
  return isInvertible(matrix) && samples.every(hits) ? matrix : undefined;
}
