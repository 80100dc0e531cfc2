// Every way in which a scene becomes the next. Each is pure, and throws rather than half apply.
import { checkLayer, checkOpacity, checkPoint, checkSize, parseBackground } from './checks.ts';
import {
  findWindow,
  focusOf,
  getWindow,
  type Point,
  type Rectangle,
  type Scene,
  type SceneWindow,
  type Size,
} from './scene.ts';

export interface NewWidget {
  url: string;
  /** Without one it is full screen. */
  rectangle?: Rectangle;
  opacity?: number;
  visible?: boolean;
  background?: string;
  layer?: number;
  focusable?: boolean;
}

const fullScreenOn = (screen: Size): Rectangle & { fullScreen: true } => ({
  x: 0,
  y: 0,
  ...screen,
  fullScreen: true,
});

function update(scene: Scene, id: number, change: Partial<SceneWindow>): Scene {
  const old = getWindow(scene, id);
  const windows = scene.windows.map((window) => (window === old ? { ...old, ...change } : window));
  return { ...scene, windows };
}

function putOnTopOfLayer(scene: Scene, window: SceneWindow): Scene {
  const others = scene.windows.filter(({ id }) => id !== window.id);
  const below = others.filter(({ layer }) => layer <= window.layer);
  return { ...scene, windows: [...below, window, ...others.slice(below.length)] };
}

function markFocused(scene: Scene, id: number | undefined): Scene {
  if (id === undefined) return scene;
  return { ...scene, focusOrder: [id, ...scene.focusOrder.filter((other) => other !== id)] };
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

  const id = scene.nextId;
  const window: SceneWindow = {
    id,
    kind: 'widget',
    url,
    title: '',
    background: parseBackground(widget.background ?? 'transparent'),
    ...(rectangle ? { ...rectangle, fullScreen: false } : fullScreenOn(scene.screen)),
    opacity,
    visible,
    layer,
    workspace: 1,
    focusable,
  };
  const focusOrder = focusable ? [...scene.focusOrder, id] : scene.focusOrder;
  const added = putOnTopOfLayer({ ...scene, focusOrder, nextId: id + 1 }, window);
  return focusWindow(added, id);
}

export function removeWindow(scene: Scene, id: number): Scene {
  const removed = getWindow(scene, id);
  const next = {
    ...scene,
    windows: scene.windows.filter((window) => window !== removed),
    focusOrder: scene.focusOrder.filter((other) => other !== id),
  };
  return markFocused(next, focusOf(next));
}

export function moveWindow(scene: Scene, id: number, { x, y }: Point): Scene {
  const next = update(scene, id, { x, y, fullScreen: false });
  checkPoint({ x, y }, scene.screen);
  return next;
}

export function resizeWindow(scene: Scene, id: number, { width, height }: Size): Scene {
  const next = update(scene, id, { width, height, fullScreen: false });
  checkSize({ width, height }, scene.screen);
  return next;
}

export function fadeWindow(scene: Scene, id: number, opacity: number): Scene {
  const next = update(scene, id, { opacity });
  checkOpacity(opacity);
  return next;
}

export function makeFullScreen(scene: Scene, id: number): Scene {
  return update(scene, id, fullScreenOn(scene.screen));
}

/** Whoever has the focus afterwards is marked, so that a window that returns does not take it. */
export function showWindow(scene: Scene, id: number, visible: boolean): Scene {
  const next = update(scene, id, { visible });
  return markFocused(next, focusOf(next));
}

/** Also raises it. A window that is gone, hidden or not focusable changes nothing. */
export function focusWindow(scene: Scene, id: number): Scene {
  const window = findWindow(scene, id);
  if (!window?.visible || !window.focusable) return scene;
  return markFocused(putOnTopOfLayer(scene, window), id);
}

export function describePage(
  scene: Scene,
  id: number,
  page: Partial<Pick<SceneWindow, 'url' | 'title'>>,
): Scene {
  return update(scene, id, page);
}

export function enableCursor(scene: Scene, cursorEnabled: boolean): Scene {
  return { ...scene, cursorEnabled };
}

export function resizeScreen(scene: Scene, screen: Size): Scene {
  const windows = scene.windows.map((window) =>
    window.fullScreen ? { ...window, ...fullScreenOn(screen) } : window,
  );
  return { ...scene, screen, windows };
}
