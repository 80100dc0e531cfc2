import type { Notice } from '../../../common/built-in-pages.ts';
import type { Point, Rectangle } from '../../../common/geometry.ts';
import { directionOfKey, type Direction } from '../../../common/remote-messages.ts';
import { messageOf } from '../../../common/text.ts';
import { Sequence } from '../../../common/waiting.ts';
import { log } from '../../base/log.ts';
import type { Core } from '../../core/core.ts';
import type { KeyAction } from '../../core/input/key-arguments.ts';
import { isTvApp } from '../../core/input/tv-app.ts';
import { unitOf } from '../../core/scene/chrome.ts';
import { canBeSeen, findWidget, focusOf, onScreen, seenPartOf } from '../../core/scene/scene.ts';
import type { EdgeScroller } from './edge-scroller.ts';
import { keepIn, offsetOf, speedAfter, Steps, TAP_MS } from './motion.ts';

/** In pixels at 720p. */
const CURSOR_HEIGHT = 44;
const FRAME_MS = 16;
/** After a stall, the pointer goes on from where it was, and does not jump. */
const MAX_FRAME_MS = 100;
/** Arrows count as released after this long with no key, since a caller may lose a release. */
const LOST_RELEASE_MS = 10_000;
/** A press at an edge scrolls this many times as far as it would move. */
const SCROLLS_PER_STEP = 4;
/** OK that is held this long keeps the button down, for remotes that send one key at a time. */
const GRAB_MS = 1000;

/** The keyboard, a dialog and the error page need the arrows themselves. */
export function canPointIn(core: Core, id: number): boolean {
  const { scene } = core.store;
  const [placed, widget] = [findWidget(scene, id), core.widgets.find(id)];
  if (!placed || !widget || focusOf(scene) !== id || !canBeSeen(scene, placed)) return false;
  const areArrowsTaken = placed.hasDialog || placed.error || scene.activeField;
  return scene.cursorEnabled && !areArrowsTaken && !isTvApp(core, widget);
}

/** The pointer in one widget, from when OK is held until it ends. */
export class Pointer {
  private readonly arrows = new Set<Direction>();
  private readonly steps = new Steps();
  private readonly actions = new Sequence();
  /** Set while arrows are held. */
  private glide?: { since: number; timer?: NodeJS.Timeout };
  private lastKeyAt = 0;
  /** A release clicks or ends a drag if OK is `down`. If it is `grabbing`, the button stays down. */
  private ok: 'up' | 'down' | 'grabbing' = 'up';
  private isButtonDown = false;
  private grabTimer?: NodeJS.Timeout;
  private closeHint?: () => void;
  private hasEnded = false;

  /** `focus` is relative to the widget's corner. */
  constructor(
    private readonly core: Core,
    private readonly scroller: EdgeScroller,
    readonly id: number,
    focus: Promise<Rectangle | undefined>,
  ) {
    void this.run(async () => {
      const box = await focus;
      await core.cursor.move({ choose: (from) => this.appear(from, box) });
      if (!this.hasEnded) this.hint('pointer');
    });
  }

  /** Returns undefined for a key that the pointer has no use for. */
  handleKey(key: string, action: KeyAction, isRepeat: boolean): Promise<void> | undefined {
    const direction = directionOfKey(key);
    if (!direction && key !== 'Enter') return;
    this.lastKeyAt = performance.now();
    const done = direction ? this.handleArrow(direction, action) : this.handleOk(action, isRepeat);
    return done ?? Promise.resolve();
  }

  /** Resolves when the cursor has gone. */
  end(): Promise<void> {
    const { compositor } = this.core;
    this.hasEnded = true;
    this.stopGliding();
    clearTimeout(this.grabTimer);
    this.closeHint?.();
    return this.actions.run(() => {
      compositor.holdButton(false);
      compositor.enlargeCursor(0);
      return compositor.syncInput();
    });
  }

  private get unit(): number {
    return unitOf(this.core.store.scene.screen);
  }

  /** The widget with its bars. Undefined once it has closed. */
  private get area(): Rectangle | undefined {
    const { scene } = this.core.store;
    const placed = findWidget(scene, this.id);
    return placed && seenPartOf(scene, placed);
  }

  /** Starts on the focused element, or else where the cursor was, if that is in the widget. */
  private appear(from: Point, focus?: Rectangle): Point {
    const { store, compositor } = this.core;
    const [placed, { area }] = [findWidget(store.scene, this.id), this];
    compositor.enlargeCursor(CURSOR_HEIGHT * this.unit);
    if (!placed || !area) return from;
    const kept = keepIn(area, from);
    if (!focus && kept.x === from.x && kept.y === from.y) return from;
    const { x, y, width, height } = focus ? onScreen(placed, focus) : area;
    return keepIn(area, { x: x + width / 2, y: y + height / 2 });
  }

  private handleArrow(direction: Direction, action: KeyAction): Promise<void> | undefined {
    if (action === 'down' && this.arrows.has(direction)) return;
    if (action === 'down') this.arrows.add(direction);
    else this.arrows.delete(direction);
    if (this.arrows.size === 0) this.stopGliding();
    else if (!this.glide) this.startGliding();
    if (action === 'up') return;
    if (this.ok !== 'up') {
      this.ok = 'down';
      if (!this.isButtonDown) void this.holdButton(true);
    }
    const length = this.steps.next(direction, action, this.lastKeyAt);
    return this.move([direction], length, SCROLLS_PER_STEP);
  }

  private handleOk(action: KeyAction, isRepeat: boolean): Promise<void> | undefined {
    const { ok, core } = this;
    if (action === 'down') {
      if (isRepeat || ok !== 'up') return;
      this.ok = 'down';
      if (!this.isButtonDown) this.grabTimer = setTimeout(() => this.grab(), GRAB_MS);
      return;
    }
    this.ok = 'up';
    clearTimeout(this.grabTimer);
    if (action === 'up' && ok !== 'down') return;
    this.closeHint?.();
    if (this.isButtonDown) return this.holdButton(false);
    // The widget may have moved from under the cursor.
    const choose = (from: Point): Point => (this.area ? keepIn(this.area, from) : from);
    return this.run(() => core.cursor.click({ choose }));
  }

  private grab(): void {
    this.ok = 'grabbing';
    void this.holdButton(true);
    this.hint('drag');
  }

  private holdButton(isDown: boolean): Promise<void> {
    clearTimeout(this.grabTimer);
    this.isButtonDown = isDown;
    return this.run(() => this.core.cursor.holdButton(isDown));
  }

  private startGliding(): void {
    const glide: NonNullable<typeof this.glide> = (this.glide = { since: performance.now() });
    let last = glide.since + TAP_MS - FRAME_MS;
    const advance = async (): Promise<void> => {
      const now = performance.now();
      const length = speedAfter(now - glide.since) * Math.min(now - last, MAX_FRAME_MS);
      last = now;
      if (now - this.lastKeyAt > LOST_RELEASE_MS) this.stopGliding();
      else await this.move([...this.arrows], length, 1);
      if (this.glide === glide)
        glide.timer = setTimeout(
          () => void advance(),
          Math.max(1, now + FRAME_MS - performance.now()),
        );
    };
    glide.timer = setTimeout(() => void advance(), TAP_MS);
  }

  private stopGliding(): void {
    clearTimeout(this.glide?.timer);
    this.glide = undefined;
    this.arrows.clear();
  }

  /** Scrolls in each direction in which the pointer is already at the edge. */
  private move(directions: Direction[], length: number, scrollFactor: number): Promise<void> {
    const scrolls = !this.isButtonDown;
    return this.run(async () => {
      const { area, unit } = this;
      if (!area) return;
      const by = offsetOf(directions, length * unit);
      let [from, to] = [by, by];
      const choose = (cursor: Point): Point => {
        from = keepIn(area, cursor);
        return (to = keepIn(area, { x: from.x + by.x, y: from.y + by.y }));
      };
      await this.core.cursor.move({ choose });
      for (const direction of scrolls ? directions : []) {
        const axis = direction === 'left' || direction === 'right' ? 'x' : 'y';
        if (by[axis] !== 0 && to[axis] === from[axis])
          await this.scroller.scroll(this.id, to, direction, Math.abs(by[axis]) * scrollFactor);
      }
    });
  }

  private hint(is: Notice['is']): void {
    this.closeHint = this.core.hooks.showNotice(this.id, { is });
  }

  /** Moves and clicks keep their order. Those that still wait at the end are dropped. */
  private run(action: () => Promise<void>): Promise<void> {
    return this.actions
      .run(async () => (this.hasEnded ? undefined : action()))
      .catch((error: unknown) => log(`The pointer has missed a key: ${messageOf(error)}`));
  }
}
