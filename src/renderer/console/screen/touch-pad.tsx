// Lies over the picture, and passes clicks, the wheel and keys on to the box.
import type { JSX } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import type { BoxState } from '../../../common/console-messages.ts';
import { clamp, type Point } from '../../../common/geometry.ts';
import { act } from '../api.ts';
import { VERBATIM } from '../parts.tsx';
import { coalesce, pointOf } from './pointing.ts';
import { sendKeyPress, sendPasted, sendTyped } from './typing.ts';

/** In the API's pixels. A finger that moves less is tapping. */
const TAP_SLACK = 16;
/** By a wheel event's deltaMode: pixels, lines or pages. */
const PIXELS_A_UNIT = [1, 40, 600];

function createScroller(): (at: Point, by: Point) => void {
  let [cursor, owed] = [
    { x: 0, y: 0 },
    { x: 0, y: 0 },
  ];
  const flush = coalesce(async () => {
    const offset = { offsetX: Math.round(owed.x), offsetY: Math.round(owed.y) };
    if (offset.offsetX === 0 && offset.offsetY === 0) return;
    owed = { x: 0, y: 0 };
    if (await act('setCursorAbsolute', cursor)) await act('scrollCursor', offset);
  });
  return (at, by) => {
    [cursor, owed] = [at, { x: owed.x + by.x, y: owed.y + by.y }];
    flush();
  };
}

/** Preact gets this event's name wrong, since no element has a property for it. */
function watchCompositions(field: HTMLTextAreaElement | null): void {
  field?.addEventListener('compositionend', () => sendTyped(field));
}

export function TouchPad({ state }: { state: BoxState }): JSX.Element {
  const scroll = useMemo(createScroller, []);
  const touch = useRef<{ first: Point; last: Point; isSwipe: boolean } | undefined>(undefined);
  const onScreen = ({ x, y }: Point): Point => ({
    x: clamp(Math.floor(x), 0, state.screen.width - 1),
    y: clamp(Math.floor(y), 0, state.screen.height - 1),
  });

  function swipe(event: PointerEvent): void {
    if (!touch.current || event.pointerType === 'mouse' || !event.isPrimary) return;
    const { first, last, isSwipe } = touch.current;
    const now = pointOf(state, event);
    if (!isSwipe && Math.hypot(now.x - first.x, now.y - first.y) < TAP_SLACK) return;
    touch.current = { first, last: now, isSwipe: true };
    scroll(onScreen(first), { x: last.x - now.x, y: last.y - now.y });
  }

  return (
    <textarea
      {...VERBATIM}
      ref={watchCompositions}
      class="touch-pad"
      aria-label="The box's screen"
      aria-describedby="screen-hint"
      onPointerDown={(event) => {
        // A phone would cover the picture with its keyboard at every tap.
        event.currentTarget.inputMode = event.pointerType === 'mouse' ? 'text' : 'none';
        const first = pointOf(state, event);
        touch.current = { first, last: first, isSwipe: false };
      }}
      onPointerMove={swipe}
      onClick={(event) => {
        if (!touch.current?.isSwipe)
          void act('clickCursorAbsolute', onScreen(pointOf(state, event)));
      }}
      onWheel={(event) => {
        event.preventDefault();
        const unit = PIXELS_A_UNIT[event.deltaMode] ?? 1;
        scroll(onScreen(pointOf(state, event)), { x: event.deltaX * unit, y: event.deltaY * unit });
      }}
      onKeyDown={sendKeyPress}
      onInput={(event) => {
        if (!event.isComposing) sendTyped(event.currentTarget);
      }}
      onPaste={sendPasted}
    />
  );
}
