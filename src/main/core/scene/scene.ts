// The scene: one plain value that says what is on the screen.
import type { Bars, KeptPicture, PageError } from '../../../common/built-in-pages.ts';
import { Code, MullionError } from '../../../common/codes.ts';
import {
  areaOf,
  intersect,
  scaleBy,
  shift,
  type Rectangle,
  type Size,
} from '../../../common/geometry.ts';

/** Both rectangles are relative to the corner of the widget's page. */
export interface Attachment {
  readonly widget: number;
  /** Which of the widget's pages has the video, by its shell window's token. */
  readonly page: string;
  /** The whole video. */
  readonly rectangle: Rectangle;
  /** The part of the video that the page has not scrolled or cropped away. */
  readonly seen: Rectangle;
}

interface WindowBase extends Rectangle {
  readonly id: number;
  readonly title: string;
  /** Whether the window follows the screen's size. */
  readonly fullScreen: boolean;
  /** The window scales from its top left corner. */
  readonly scale: number;
  readonly opacity: number;
  readonly visible: boolean;
  readonly layer: number;
  readonly workspace: number;
  readonly focusable: boolean;
}

/** A window with a web page. */
export interface SceneWidget extends WindowBase {
  readonly kind: 'widget';
  readonly url: string;
  /** As `#rrggbbaa`. */
  readonly background: string;
  /** No two widgets have the same. */
  readonly name?: string;
  /** Absent for the default profile. */
  readonly profile?: string;
  /** Set for an app that is kept up from the start, since no caller would open it again. */
  readonly isStart?: boolean;
  /** The playlist that has opened the widget, and that replaces it if its page fails. */
  readonly playlist?: string;
  /** Set while the page must draw though nobody can see it. */
  readonly drawsUnseen?: boolean;
  readonly tvApp?: boolean;
  readonly muted?: boolean;
  readonly bars?: Bars;
  readonly barsHaveKeys?: boolean;
  readonly hasDialog?: boolean;
  readonly error?: PageError;
  /** It covers the page, and the error page too. */
  readonly keptPicture?: KeptPicture;
  readonly zoom?: number;
  /** The last zoom that the middleware gave, which a reset goes back to. */
  readonly homeZoom?: number;
  /** The `plane` of the page that is shown. */
  readonly plane?: Size;
}

/** A window with a built-in page, which a feature shows. */
export interface SceneComponent extends WindowBase {
  readonly kind: 'component';
  /** The name of the component's kind among the features' `windowKinds`. */
  readonly type: string;
  /** The window that the component closes and changes workspace with, or 0 for none. */
  readonly owner: number;
  /** Whether a restart of the main process drops the component. */
  readonly isTransient?: boolean;
}

/** Another program's window. */
export interface SceneProgram extends WindowBase {
  readonly kind: 'program';
  readonly appId: string;
  readonly pid: number;
  /** The window whose dialog it is. */
  readonly parent?: number;
  readonly attachment?: Attachment;
}

export type SceneWindow = SceneWidget | SceneComponent | SceneProgram;
export type WindowChange = Partial<WindowBase>;

/** The viewer has selected a text field, and the keyboard is open for it. */
export interface ActiveField {
  readonly widget: number;
  /** Relative to the widget's corner. */
  readonly field: Rectangle;
  readonly recenter: boolean;
}

/** A margin is in real pixels, but one under 1 is a fraction of the screen. */
export type Margins = Readonly<Record<'top' | 'right' | 'bottom' | 'left', number>>;

/** The real screen. */
export interface Display {
  /** In real pixels, before the rotation. */
  readonly size: Size;
  readonly isConnected: boolean;
  /** While the screen is off, no window can be seen. */
  readonly isOn: boolean;
  /** Whether the screen is only black while it is off. */
  readonly staysPowered?: boolean;
  /** Without `isDimmed`, a backlight gives it. */
  readonly brightness?: { readonly percent: number; readonly isDimmed: boolean };
  readonly mode?: string;
  /** As the viewer sees them, after the rotation. */
  readonly margins?: Margins;
  readonly rotation: number;
  readonly logicalSize?: Size;
}

export interface Scene {
  readonly display: Display;
  /** The screen's size in the scene's coordinates. It follows from `display`. */
  readonly screen: Size;
  readonly magnification: number;
  readonly workspace: number;
  /** The window that had the focus when each workspace was left. */
  readonly focusByWorkspace: Readonly<Record<number, number>>;
  /** The side of the screen that a sliding workspace is on while it is not the current one. */
  readonly aside: Readonly<Record<number, -1 | 1>>;
  /** From the bottom to the top, and so by rising layer. */
  readonly windows: readonly SceneWindow[];
  /** The most recently focused first. Another program's window joins when it is first focused. */
  readonly focusOrder: readonly number[];
  readonly cursorEnabled: boolean;
  readonly nextId: number;
  readonly activeField?: ActiveField;
}

export const ALL_WORKSPACES = 0;

export function emptyScene(screen: Size, settings: Partial<Display> = {}): Scene {
  return {
    display: { size: screen, isConnected: true, isOn: true, rotation: 0, ...settings },
    screen,
    magnification: 1,
    workspace: 1,
    focusByWorkspace: {},
    aside: {},
    windows: [],
    focusOrder: [],
    cursorEnabled: true,
    nextId: 1,
  };
}

export function findWindow(scene: Scene, id: number | undefined): SceneWindow | undefined {
  return scene.windows.find((window) => window.id === id);
}

export function findWidget(scene: Scene, id: number | undefined): SceneWidget | undefined {
  const window = findWindow(scene, id);
  return window?.kind === 'widget' ? window : undefined;
}

export const findNamed = (scene: Scene, name: string): SceneWidget | undefined =>
  scene.windows.find(
    (window): window is SceneWidget => window.kind === 'widget' && window.name === name,
  );

export function findProgram(scene: Scene, id: number | undefined): SceneProgram | undefined {
  const window = findWindow(scene, id);
  return window?.kind === 'program' ? window : undefined;
}

export const isOwnedBy = (window: SceneWindow, id: number): boolean =>
  window.kind === 'component' && window.owner === id;

export function getWindow(scene: Scene, id: number): SceneWindow {
  const window = findWindow(scene, id);
  if (window) return window;
  const ids = scene.windows.map((open) => open.id).sort((a, b) => a - b);
  const valid = ids.length > 0 ? `the open ones are ${ids.join(', ')}` : 'none is open';
  throw new MullionError(Code.ERR_INVALID_ID, `id ${id} is no open widget; ${valid}.`);
}

export function getWidget(scene: Scene, id: number): SceneWidget {
  const window = getWindow(scene, id);
  if (window.kind === 'widget') return window;
  const what = window.kind === 'program' ? "another program's window" : 'a component';
  throw new MullionError(
    Code.ERR_INVALID_TYPE,
    `id ${id} is ${what}, which has no page; this call needs a widget.`,
  );
}

/** Whether the window is visible and in the current workspace. */
export function isShown(scene: Scene, window: SceneWindow | undefined): boolean {
  if (!window?.visible) return false;
  return window.workspace === scene.workspace || [window, scene].some(isInAll);
}

const isInAll = ({ workspace }: { workspace: number }): boolean => workspace === ALL_WORKSPACES;

/** Converts a rectangle that is relative to the window's corner into screen coordinates. */
export const onScreen = (window: SceneWindow, part: Rectangle): Rectangle =>
  shift(scaleBy(part, window.scale), window);

export const coverOf = (window: SceneWindow): Rectangle =>
  onScreen(window, { x: 0, y: 0, width: window.width, height: window.height });

/** The part of the window's cover that is on the screen. */
export const seenPartOf = (scene: Scene, window: SceneWindow): Rectangle =>
  intersect(coverOf(window), { x: 0, y: 0, ...scene.screen });

/** A window that can be seen may still lie beneath another. */
export function canBeSeen(scene: Scene, window: SceneWindow): boolean {
  if (!scene.display.isOn) return false;
  return isShown(scene, window) && window.opacity > 0 && areaOf(seenPartOf(scene, window)) > 0;
}

/** The window that has the keys. */
export function focusOf(scene: Scene): number | undefined {
  return scene.focusOrder.find((id) => isShown(scene, findWindow(scene, id)));
}
