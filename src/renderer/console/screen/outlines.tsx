// Arrange mode: each window's outline, which moves and resizes it.
import type { JSX, TargetedPointerEvent } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { BoxState, WindowState } from '../../../common/console-messages.ts';
import { areaOf, type Point, type Rectangle } from '../../../common/geometry.ts';
import { act, actQuietly } from '../api.ts';
import { nameOf } from '../windows/names.ts';
import { CORNERS, drag, type Grip } from './dragging.ts';
import { toPicture } from './mapping.ts';
import { coalesce, pointOf } from './pointing.ts';

const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const ARROW_PIXELS = 10;
/** The state that shows a call's effect comes a moment after its reply. */
const DRAFT_MS = 1000;

interface Hold {
  grip: Grip;
  from: Point;
  window: WindowState;
  change?: Partial<Rectangle>;
}

function styleOf(state: BoxState, { x, y, width, height, scale }: WindowState) {
  const corner = toPicture(state, { x, y });
  const opposite = toPicture(state, { x: x + width * scale, y: y + height * scale });
  const percent = (fraction: number): string => `${100 * fraction}%`;
  return {
    left: percent(corner.x),
    top: percent(corner.y),
    width: percent(opposite.x - corner.x),
    height: percent(opposite.y - corner.y),
  };
}

interface OutlineProps {
  state: BoxState;
  window: WindowState;
  zIndex: number;
}

function Outline({ state, window: real, zIndex }: OutlineProps): JSX.Element {
  const { id } = real;
  const [draft, setDraft] = useState<Partial<Rectangle> | undefined>(undefined);
  const window = { ...real, ...draft };
  const { movedTo } = real;
  const hold = useRef<Hold | undefined>(undefined);
  const follow = useMemo(
    () =>
      coalesce(async () => {
        const change = hold.current?.change;
        if (change) await actQuietly('applyScene', { changes: [{ id, ...change }] });
      }),
    [id],
  );
  useEffect(() => {
    const timer = setTimeout(() => {
      if (!hold.current) setDraft(undefined);
    }, DRAFT_MS);
    return () => clearTimeout(timer);
  }, [draft]);

  function commit(change: Partial<Rectangle>): void {
    setDraft((earlier) => ({ ...earlier, ...change }));
    void act('applyScene', { changes: [{ id, ...change }] });
  }

  function take(event: TargetedPointerEvent<HTMLElement>): void {
    if (event.button !== 0 || movedTo) return;
    const corner = CORNERS.find((name) => (event.target as Element).classList.contains(name));
    hold.current = { grip: corner ?? 'whole', from: pointOf(state, event), window };
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function pull(event: PointerEvent): void {
    if (!hold.current) return;
    const { grip, from, window: taken } = hold.current;
    const { x, y } = pointOf(state, event);
    hold.current.change = drag(taken, grip, { x: x - from.x, y: y - from.y }, state.screen);
    setDraft(hold.current.change);
    follow();
  }

  function letGo(): void {
    const change = hold.current?.change;
    hold.current = undefined;
    if (change) commit(change);
  }

  function nudge(event: KeyboardEvent): void {
    const way = ARROWS[event.key];
    if (!way) return;
    event.preventDefault();
    if (movedTo) return;
    const step = event.ctrlKey ? 1 : ARROW_PIXELS;
    const by = { x: way.x * step, y: way.y * step };
    commit(drag(window, event.shiftKey ? 'bottom-right' : 'whole', by, state.screen));
  }

  return (
    <div
      class={`outline ${movedTo ? 'held' : ''}`}
      role="application"
      aria-label={`Outline of ${nameOf(window)}`}
      aria-describedby="screen-hint"
      tabIndex={0}
      style={{ ...styleOf(state, { ...window, ...movedTo }), zIndex }}
      onPointerDown={take}
      onPointerMove={pull}
      onPointerUp={letGo}
      onPointerCancel={letGo}
      onKeyDown={nudge}
    >
      <span class="tag">
        {id}
        <span>
          {' '}
          · {window.x}, {window.y} · {window.width}×{window.height}
        </span>
      </span>
      {!movedTo && CORNERS.map((name) => <span key={name} class={`corner ${name}`} />)}
    </div>
  );
}

export function Outlines({ state }: { state: BoxState }): JSX.Element {
  const isHere = ({ workspace }: WindowState): boolean =>
    workspace === state.workspace || workspace === 0 || state.workspace === 0;
  const shown = state.windows.filter(
    (window) => window.visible && !window.isWithheld && isHere(window),
  );
  // Smaller windows are on top, so that a transparent full-screen widget does not block the others.
  const bySize = shown.toSorted((a, b) => areaOf(b) * b.scale ** 2 - areaOf(a) * a.scale ** 2);
  return (
    <>
      {shown
        .toSorted((a, b) => a.id - b.id)
        .map((window) => (
          <Outline key={window.id} state={state} window={window} zIndex={bySize.indexOf(window)} />
        ))}
    </>
  );
}
