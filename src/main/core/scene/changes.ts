// Every way in which a scene becomes the next. Each is pure, and throws rather than half apply.
import type { Point, Rectangle, Size } from '../../../common/geometry.ts';
import { detachWindow } from './attachments.ts';
import {
  checkLayer,
  checkOpacity,
  checkPoint,
  checkSize,
  checkWorkspace,
  parseBackground,
} from './checks.ts';
import { dialogsOf, fullScreenOn, markFocused, putOnTopOfLayer, update } from './edit.ts';
import {
  findWindow,
  focusOf,
  getWindow,
  isOwnedBy,
  isShown,
  type Scene,
  type SceneWindow,
} from './scene.ts';

export interface NewWidget {
  url: string;
  /** Without a rectangle, the widget is full screen. */
  rectangle?: Rectangle;
  opacity?: number;
  visible?: boolean;
  background?: string;
  layer?: number;
  focusable?: boolean;
  workspace?: number;
  tvApp?: boolean;
  name?: string;
  profile?: string;
  isStart?: boolean;
}

/** The new widget's id is the old scene's `nextId`. */
export function addWidget(scene: Scene, widget: NewWidget): Scene {
  const { url, rectangle, opacity = 255, visible = true, layer = 0, focusable = true } = widget;
  if (rectangle) {
    checkPoint(rectangle, scene.screen);
    checkSize(rectangle, scene.screen);
  }
  checkOpacity(opacity);
  checkLayer(layer);
  const { workspace = scene.workspace } = widget;
  checkWorkspace(workspace);

  const id = scene.nextId;
  const window: SceneWindow = {
    id,
    kind: 'widget',
    ...(widget.isStart && { isStart: true }),
    ...(widget.tvApp && { tvApp: true }),
    ...(widget.name && { name: widget.name }),
    ...(widget.profile && { profile: widget.profile }),
    url,
    title: '',
    background: parseBackground(widget.background ?? 'transparent'),
    ...(rectangle ? { ...rectangle, fullScreen: false } : fullScreenOn(scene.screen)),
    scale: 1,
    opacity,
    visible,
    layer,
    workspace,
    focusable,
  };
  const focusOrder = focusable ? [...scene.focusOrder, id] : scene.focusOrder;
  const added = putOnTopOfLayer({ ...scene, focusOrder, nextId: id + 1 }, window);
  return focusWindow(added, id);
}

export function removeWindow(scene: Scene, id: number): Scene {
  const removed = getWindow(scene, id);
  const parent = removed.kind === 'program' ? removed.parent : undefined;
  const next = {
    ...scene,
    windows: scene.windows
      .filter((window) => window !== removed && !isOwnedBy(window, id))
      .map((window) =>
        window.kind === 'program' && window.parent === id ? { ...window, parent } : window,
      ),
    focusOrder: scene.focusOrder.filter((other) => other !== id),
  };
  return markFocused(next, focusOf(next));
}

/** A window that is moved or resized is detached from its video. */
function setRectangle(
  scene: Scene,
  id: number,
  where: Partial<Rectangle> & { fullScreen: boolean },
): Scene {
  return update(detachWindow(scene, id), id, where);
}

export function moveWindow(scene: Scene, id: number, { x, y }: Point): Scene {
  const next = setRectangle(scene, id, { x, y, fullScreen: false });
  checkPoint({ x, y }, scene.screen);
  return next;
}

export function resizeWindow(scene: Scene, id: number, { width, height }: Size): Scene {
  const next = setRectangle(scene, id, { width, height, fullScreen: false });
  checkSize({ width, height }, scene.screen);
  return next;
}

export function fadeWindow(scene: Scene, id: number, opacity: number): Scene {
  const next = update(scene, id, { opacity });
  checkOpacity(opacity);
  return next;
}

export function makeFullScreen(scene: Scene, id: number): Scene {
  return setRectangle(scene, id, fullScreenOn(scene.screen));
}

/**
 * Marks the window that has the focus afterwards, so that one that is shown again does not take it.
 */
export function showWindow(scene: Scene, id: number, visible: boolean): Scene {
  const family = [getWindow(scene, id), ...dialogsOf(scene, id)];
  const next = family.reduce((shown, window) => update(shown, window.id, { visible }), scene);
  return markFocused(next, focusOf(next));
}

/**
 * Also raises the window and its dialogs. One that is gone, hidden or not focusable changes
 * nothing.
 */
export function focusWindow(scene: Scene, id: number): Scene {
  const window = findWindow(scene, id);
  if (!window?.focusable || !isShown(scene, window)) return scene;
  return markFocused([window, ...dialogsOf(scene, id)].reduce(putOnTopOfLayer, scene), id);
}

export function enableCursor(scene: Scene, cursorEnabled: boolean): Scene {
  return { ...scene, cursorEnabled };
}
