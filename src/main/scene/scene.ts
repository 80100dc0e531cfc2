// The scene: one plain value that says what is on the screen.
import { Code, MullionError } from '../../common/codes.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Rectangle = Point & Size;

export interface SceneWindow extends Rectangle {
  readonly id: number;
  readonly kind: 'widget';
  readonly url: string;
  readonly title: string;
  /** As `#rrggbbaa`. */
  readonly background: string;
  /** Whether it follows the screen's size. */
  readonly fullScreen: boolean;
  readonly opacity: number;
  readonly visible: boolean;
  readonly layer: number;
  readonly workspace: number;
  readonly focusable: boolean;
}

export interface Scene {
  readonly screen: Size;
  /** From the bottom to the top, and so by rising layer. */
  readonly windows: readonly SceneWindow[];
  /** The ids of the focusable windows, the most recently focused first. */
  readonly focusOrder: readonly number[];
  readonly cursorEnabled: boolean;
  readonly nextId: number;
}

export function emptyScene(screen: Size): Scene {
  return { screen, windows: [], focusOrder: [], cursorEnabled: true, nextId: 1 };
}

export function findWindow(scene: Scene, id: number): SceneWindow | undefined {
  return scene.windows.find((window) => window.id === id);
}

export function getWindow(scene: Scene, id: number): SceneWindow {
  const window = findWindow(scene, id);
  if (window) return window;
  const ids = scene.windows.map((open) => open.id).sort((a, b) => a - b);
  const valid = ids.length > 0 ? `the open ones are ${ids.join(', ')}` : 'none is open';
  throw new MullionError(Code.ERR_INVALID_ID, `id ${id} is no open widget; ${valid}.`);
}

/** The window that has the keys. */
export function focusOf(scene: Scene): number | undefined {
  return scene.focusOrder.find((id) => findWindow(scene, id)?.visible);
}
