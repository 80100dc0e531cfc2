import { Code, MullionError } from '../../../common/codes.ts';
import type { Point, Size } from '../../../common/geometry.ts';
import type { Compositor } from '../../platform/compositor/compositor.ts';
import type { PageWindow } from '../../platform/electron/page-window.ts';
import type { Windows } from '../../platform/electron/windows.ts';
import { enableCursor } from '../scene/changes.ts';
import { checkPoint } from '../scene/checks.ts';
import type { SceneStore } from '../scene/store.ts';

/** Chromium scrolls 120 pixels for the 10 units that are one notch of a wheel. */
const PIXELS_PER_AXIS_UNIT = 12;

export type Destination = { to: Point } | { by: Point } | { choose: (from: Point) => Point };

function resolveDestination(destination: Destination, from: Point, screen: Size): Point {
  if ('choose' in destination) return destination.choose(from);
  if ('to' in destination) {
    checkPoint(destination.to, screen);
    return destination.to;
  }
  const target = { x: from.x + destination.by.x, y: from.y + destination.by.y };
  for (const [axis, length] of [
    ['x', screen.width],
    ['y', screen.height],
  ] as const) {
    if (target[axis] >= 0 && target[axis] < length) continue;
    throw new MullionError(
      Code.ERR_INVALID_COORDINATES,
      `offset_${axis} must be from ${0 - from[axis]} to ${length - 1 - from[axis]} to keep the ` +
        `cursor on the screen, not ${destination.by[axis]}.`,
    );
  }
  return target;
}

/** Chromium drops the fraction of a pixel, so rounding must not fall short. */
const toAxisUnits = (pixels: number): number =>
  (pixels + Math.sign(pixels) / 4) / PIXELS_PER_AXIS_UNIT;

/**
 * A click in a frame moves the keys there only once that frame's process has handled it. A move to
 * the same point queues behind the click, and DevTools answers once the move is handled.
 */
async function untilPageHasClick(
  { contents, devTools, zoom }: PageWindow,
  { x, y }: Point,
): Promise<void> {
  if (contents.isDestroyed()) return;
  const move = { type: 'mouseMoved', x: x / zoom, y: y / zoom };
  await devTools.waitBrieflyForInput(devTools.send('Input.dispatchMouseEvent', move));
}

/** Drives the cursor through the shell's seat, as a real mouse does. */
export class Cursor {
  constructor(
    private readonly store: SceneStore,
    private readonly compositor: Compositor,
    private readonly windows: Windows,
  ) {}

  async setEnabled(enabled: boolean): Promise<void> {
    await this.store.change((scene) => enableCursor(scene, enabled));
    // Enabling also shows a cursor that has never moved.
    if (enabled) await this.move({ by: { x: 0, y: 0 } });
  }

  async move(destination: Destination): Promise<void> {
    await this.goTo(destination);
    await this.compositor.syncInput();
  }

  async click(destination: Destination): Promise<void> {
    await this.goTo(destination);
    const press = await this.compositor.click();
    const window = [...this.windows.all].find(
      ({ shellWindow }) => shellWindow === press?.shellWindow,
    );
    // DevTools would focus a page that is to have no focus.
    if (press && window && (window.isFocused || window.isBuiltIn))
      await untilPageHasClick(window, press);
  }

  /** Presses or releases the left button, for a drag. */
  async holdButton(isHeld: boolean): Promise<void> {
    await this.compositor.settle();
    this.compositor.holdButton(isHeld);
    await this.compositor.syncInput();
  }

  async scroll({ x, y }: Point): Promise<void> {
    await this.compositor.settle();
    const { ratio } = this.compositor.mapping;
    this.compositor.scroll(toAxisUnits(x * ratio), toAxisUnits(y * ratio));
    await this.compositor.syncInput();
  }

  private async goTo(destination: Destination): Promise<void> {
    const from = await this.compositor.settle();
    this.compositor.moveCursor(resolveDestination(destination, from, this.store.scene.screen));
  }
}
