// What the keys, the wheel and a finger do. A key that does nothing here is left to Mullion, which
// moves on to the bars or out of the frame.
import { directionOfKey, type Direction } from '../../common/remote-messages.ts';
import type { Pager } from './pager.ts';

const BOTTOM = { x: 0, y: 1 };
/** A wheel turns at most one page in this time, since a touch pad sends many small steps. */
const WHEEL_MS = 250;
/** As a fraction of the view's width. */
const MIN_SWIPE = 0.1;

const TURNS: Partial<Record<string, -1 | 1>> = {
  PageDown: 1,
  PageUp: -1,
  ' ': 1,
  ChannelUp: 1,
  ChannelDown: -1,
  MediaTrackNext: 1,
  MediaTrackPrevious: -1,
};

function turnTowards(pager: Pager, direction: Direction): boolean {
  if (direction === 'up') return pager.turn(-1, BOTTOM);
  return pager.turn(direction === 'left' ? -1 : 1);
}

function handleKey(pager: Pager, key: string): boolean {
  const [direction, step] = [directionOfKey(key), TURNS[key]];
  if (step) return pager.turn(step);
  if (key === 'Home' || key === 'End') return pager.goTo(key === 'Home' ? 1 : Infinity);
  if (!direction) return false;
  if (pager.scroll(direction)) return true;
  // Otherwise the way past a frame would lead through all its pages.
  if (window !== top && (direction === 'up' || direction === 'down')) return false;
  return turnTowards(pager, direction);
}

/** OK acts when it is let go, since holding it is for Mullion's pointer. */
export function onOk(act: () => void): void {
  let isPressed = false;
  addEventListener('keydown', ({ key, repeat }) => (isPressed = key === 'Enter' && !repeat));
  addEventListener('keyup', ({ key }) => {
    if (key === 'Enter' && isPressed) act();
    isPressed = false;
  });
}

function followWheel(pager: Pager): void {
  let lastUse = -Infinity;
  const handle = (event: WheelEvent): void => {
    const { deltaX, deltaY, timeStamp } = event;
    const [across, down] = [deltaX > 0 ? 'right' : 'left', deltaY > 0 ? 'down' : 'up'] as const;
    const direction = Math.abs(deltaX) > Math.abs(deltaY) ? across : down;
    if (pager.scroll(direction, Math.max(1, Math.abs(deltaX), Math.abs(deltaY)))) {
      event.preventDefault();
    } else if (timeStamp - lastUse < WHEEL_MS) {
      event.preventDefault();
    } else if (turnTowards(pager, direction)) {
      event.preventDefault();
      lastUse = timeStamp;
    }
  };
  addEventListener('wheel', handle, { passive: false });
}

/** A swipe turns the page, unless it has scrolled that. */
function followSwipes(pager: Pager, scroller: Element): void {
  let start = { x: 0, y: 0, scrollLeft: 0 };
  addEventListener('touchstart', ({ changedTouches: [touch] }) => {
    if (touch) start = { x: touch.clientX, y: touch.clientY, scrollLeft: scroller.scrollLeft };
  });
  addEventListener('touchend', ({ changedTouches: [touch] }) => {
    if (!touch || scroller.scrollLeft !== start.scrollLeft) return;
    const [across, down] = [touch.clientX - start.x, touch.clientY - start.y];
    if (Math.abs(across) > Math.max(Math.abs(down), MIN_SWIPE * innerWidth))
      pager.turn(across < 0 ? 1 : -1);
  });
}

export function followInput(pager: Pager, scroller: Element): void {
  addEventListener('keydown', (event) => {
    const { key, altKey, ctrlKey, metaKey } = event;
    if (!altKey && !ctrlKey && !metaKey && handleKey(pager, key)) event.preventDefault();
  });
  onOk(() => pager.toggleZoom());
  addEventListener('dblclick', () => pager.toggleZoom());
  addEventListener('focusin', () => pager.showCounter());
  followWheel(pager);
  followSwipes(pager, scroller);
}
