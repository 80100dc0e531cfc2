// Which of several boxes an arrow key should go to.
import type { Rectangle } from './geometry.ts';
import type { Direction } from './remote-messages.ts';

/** What a pixel off course costs. Left and right keep to their row far more strictly. */
const OFF_COURSE = { up: 1, down: 1, left: 30, right: 30 };
/** Boxes of neighbouring lines may overlap by this much, and by a quarter of their size. */
const OVERLAP = 2;

interface Span {
  start: number;
  end: number;
}

/** Rotates a box so that the move goes down. */
function turn(
  { x, y, width, height }: Rectangle,
  direction: Direction,
): { along: Span; across: Span } {
  const [horizontal, vertical] = [
    { start: x, end: x + width },
    { start: y, end: y + height },
  ];
  const [{ start, end }, across] =
    direction === 'up' || direction === 'down' ? [vertical, horizontal] : [horizontal, vertical];
  const isForward = direction === 'down' || direction === 'right';
  return { along: isForward ? { start, end } : { start: -end, end: -start }, across };
}

const lengthOf = ({ start, end }: Span): number => end - start;
const holds = (outer: Span, inner: Span): boolean =>
  inner.start >= outer.start && inner.end <= outer.end;

/** Undefined if the target does not lie in that direction. */
export function costOfMove(
  origin: Rectangle,
  target: Rectangle,
  direction: Direction,
): number | undefined {
  const [from, to] = [turn(origin, direction), turn(target, direction)];
  const gap = to.along.start - from.along.end;
  const offCourse = Math.max(
    0,
    to.across.start - from.across.end,
    from.across.start - to.across.end,
  );
  const slack = OVERLAP + Math.min(lengthOf(from.along), lengthOf(to.along)) / 4;
  const isEdge = lengthOf(from.along) === 0;
  // A button in a card, or at the end of a field.
  const isInside =
    (direction === 'down' || direction === 'right') &&
    holds(from.across, to.across) &&
    holds(from.along, to.along) &&
    to.along.start > from.along.start;
  if (isEdge ? to.along.end <= from.along.end : gap < -slack && !isInside) return;
  const misalignment = Math.abs(to.across.start - from.across.start);
  // What is inside comes first, and of that the first in reading order.
  if (isInside && !isEdge) return (to.along.start - from.along.start + misalignment / 100) / 1e6;
  return Math.max(0, gap) + OFF_COURSE[direction] * offCourse + misalignment / 100;
}

/** The edge by which a move comes into an area: all of it, or the part across from a box. */
export function edgeFacing(area: Rectangle, direction: Direction, from = area): Rectangle {
  const y = direction === 'up' ? area.y + area.height : area.y;
  const x = direction === 'left' ? area.x + area.width : area.x;
  return direction === 'up' || direction === 'down'
    ? { x: from.x, y, width: from.width, height: 0 }
    : { x, y: from.y, width: 0, height: from.height };
}
