import { Code, MullionError } from '../../common/codes.ts';
import type { Compositor } from '../compositor/compositor.ts';
import type { Place } from '../compositor/place.ts';
import { enableCursor } from '../scene/changes.ts';
import { checkPoint } from '../scene/checks.ts';
import { focusOf, getWindow, type Point, type Size } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Widgets } from '../widgets/widgets.ts';

/** Chromium scrolls 120 pixels for the 10 units that are one notch of a wheel. */
const PIXELS_PER_AXIS_UNIT = 12;

export type Destination = { to: Point } | { by: Point };

function resolveDestination(destination: Destination, from: Point, screen: Size): Point {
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

/** Drives the cursor through the shell's seat, as a real mouse does. */
export class Cursor {
  constructor(
    private readonly store: SceneStore,
    private readonly compositor: Compositor,
    private readonly widgets: Widgets,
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
    const target = await this.goTo(destination);
    const pressed = await this.compositor.click();
    await this.untilPageHasClick(pressed, target);
  }

  async scroll({ x, y }: Point): Promise<void> {
    await this.compositor.settle();
    this.compositor.scroll(toAxisUnits(x), toAxisUnits(y));
    await this.compositor.syncInput();
  }

  private async goTo(destination: Destination): Promise<Point> {
    const from = await this.compositor.settle();
    const target = resolveDestination(destination, from, this.store.scene.screen);
    this.compositor.moveCursor(target);
    return target;
  }

  /**
   * A click in a frame moves the keys there only once that frame's process has handled it. A move
   * to the same point queues behind the click, and DevTools tells when it is through.
   */
  private async untilPageHasClick(pressed: Place | undefined, point: Point): Promise<void> {
    const { scene } = this.store;
    const focus = focusOf(scene);
    const corner = focus === undefined ? undefined : getWindow(scene, focus);
    if (corner?.kind !== 'widget') return;
    const { place, devTools } = this.widgets.get(corner.id).window;
    if (place !== pressed) return;
    const [x, y] = [point.x - corner.x, point.y - corner.y];
    await devTools.waitBrieflyForInput(
      devTools.send('Input.dispatchMouseEvent', { type: 'mouseMoved', x, y }),
    );
  }
}
