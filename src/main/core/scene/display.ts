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

/** A logical size has its longer side along the screen's, and is as large as fits. */
export function project(display: Display): Projection {
  const pixels = pixelsOf(display);
  const { logicalSize = pixels } = display;
  const screen = isPortrait(logicalSize) === isPortrait(pixels) ? logicalSize : swap(logicalSize);
  const ratio = Math.min(pixels.width / screen.width, pixels.height / screen.height);
  const [width, height] = [Math.round(screen.width * ratio), Math.round(screen.height * ratio)];
  const [x, y] = [(pixels.width - width) >> 1, (pixels.height - height) >> 1];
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
