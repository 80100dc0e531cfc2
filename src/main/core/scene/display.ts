// The real screen, and how the scene's coordinates lie on it.
import { Code, MullionError } from '../../../common/codes.ts';
import type { Rectangle, Size } from '../../../common/geometry.ts';
import { fullScreenOn } from './edit.ts';
import type { Display, Scene } from './scene.ts';

export const ROTATIONS = [0, 90, 180, 270] as const;

export interface Projection {
  /** The screen's size in the scene's coordinates. */
  screen: Size;
  /** Real pixels per pixel of the scene. */
  ratio: number;
  /** The real pixels that the scene covers. The rest is black. */
  viewport: Rectangle;
}

const swap = ({ width, height }: Size): Size => ({ width: height, height: width });

const isPortrait = ({ width, height }: Size): boolean => height > width;

/** The size in real pixels, after the rotation. */
export const pixelsOf = ({ size, rotation }: Display): Size =>
  rotation % 180 === 0 ? size : swap(size);

/** What the margins leave. Each takes a quarter of the screen at most. */
function insideMargins(display: Display): Rectangle {
  const { width, height } = pixelsOf(display);
  const { top = 0, right = 0, bottom = 0, left = 0 } = display.margins ?? {};
  const real = (margin: number, length: number): number =>
    Math.round(Math.min(margin < 1 ? margin * length : margin, length / 4));
  const [x, y] = [real(left, width), real(top, height)];
  return { x, y, width: width - x - real(right, width), height: height - y - real(bottom, height) };
}

/** A logical size has its longer side along the screen's, and is as large as fits. */
export function project(display: Display): Projection {
  const { x: left, y: top, ...room } = insideMargins(display);
  const { logicalSize = room } = display;
  const screen = isPortrait(logicalSize) === isPortrait(room) ? logicalSize : swap(logicalSize);
  const ratio = Math.min(room.width / screen.width, room.height / screen.height);
  const [width, height] = [Math.round(screen.width * ratio), Math.round(screen.height * ratio)];
  const [x, y] = [left + ((room.width - width) >> 1), top + ((room.height - height) >> 1)];
  return { screen, ratio, viewport: { x, y, width, height } };
}

/** Windows that are not full screen stay as they are, so that a change back restores them. */
export function changeDisplay(scene: Scene, change: Partial<Display>): Scene {
  const display = { ...scene.display, ...change };
  const { screen } = project(display);
  const windows = scene.windows.map((window) =>
    window.fullScreen ? { ...window, ...fullScreenOn(screen) } : window,
  );
  return { ...scene, display, screen, windows };
}

export function rotateScreen(scene: Scene, degrees: number): Scene {
  const rotation = ROTATIONS.find((allowed) => allowed === degrees);
  if (rotation !== undefined) return changeDisplay(scene, { rotation });
  throw new MullionError(
    Code.ERR_VALUE_OUTOFRANGE,
    `degrees must be 0, 90, 180 or 270, not ${degrees}.`,
  );
}
