// The small steps that changes of the scene are made of. None checks its arguments.
import type { Rectangle, Size } from '../../../common/geometry.ts';
import { TOP_LAYER } from './checks.ts';
import {
  findProgram,
  getWidget,
  getWindow,
  type Scene,
  type SceneComponent,
  type SceneProgram,
  type SceneWidget,
  type SceneWindow,
  type WindowChange,
} from './scene.ts';

export const fullScreenOn = (screen: Size): Rectangle & { fullScreen: true } => ({
  x: 0,
  y: 0,
  ...screen,
  fullScreen: true,
});

function replace<Kind extends SceneWindow>(scene: Scene, old: Kind, change: Partial<Kind>): Scene {
  const windows = scene.windows.map((window) => (window === old ? { ...old, ...change } : window));
  return { ...scene, windows };
}

export const update = (scene: Scene, id: number, change: WindowChange): Scene =>
  replace<SceneWindow>(scene, getWindow(scene, id), change);

export const updateWidget = (scene: Scene, id: number, change: Partial<SceneWidget>): Scene =>
  replace(scene, getWidget(scene, id), change);

/** Changes nothing for a window that is not another program's. */
export function updateProgram(scene: Scene, id: number, change: Partial<SceneProgram>): Scene {
  const program = findProgram(scene, id);
  return program ? replace(scene, program, change) : scene;
}

/** Adds a component in the top layer that takes no focus. Its id is the old scene's `nextId`. */
export function addComponent(
  scene: Scene,
  component: Rectangle & Pick<SceneComponent, 'type' | 'owner' | 'workspace' | 'isTransient'>,
): Scene {
  const { nextId: id } = scene;
  const look = { fullScreen: false, scale: 1, opacity: 255, visible: true, layer: TOP_LAYER };
  return putOnTopOfLayer(
    { ...scene, nextId: id + 1 },
    { ...look, ...component, id, kind: 'component', title: component.type, focusable: false },
  );
}

/** A window's dialogs, and theirs, from the bottom up. */
export function dialogsOf(scene: Scene, id: number): SceneWindow[] {
  const own = scene.windows.filter((window) => window.kind === 'program' && window.parent === id);
  return own.flatMap((dialog) => [dialog, ...dialogsOf(scene, dialog.id)]);
}

export function putOnTopOfLayer(scene: Scene, window: SceneWindow): Scene {
  const others = scene.windows.filter(({ id }) => id !== window.id);
  const below = others.filter(({ layer }) => layer <= window.layer);
  return { ...scene, windows: [...below, window, ...others.slice(below.length)] };
}

/** The window joins the other window's layer. */
export function putNextTo(
  scene: Scene,
  id: number,
  otherId: number,
  side: 'above' | 'below',
): Scene {
  const other = getWindow(scene, otherId);
  const moved = { ...getWindow(scene, id), layer: other.layer };
  const others = scene.windows.filter((window) => window.id !== id);
  const index = others.indexOf(other) + (side === 'above' ? 1 : 0);
  return { ...scene, windows: others.toSpliced(index, 0, moved) };
}

export function markFocused(scene: Scene, id: number | undefined): Scene {
  if (id === undefined) return scene;
  return { ...scene, focusOrder: [id, ...scene.focusOrder.filter((other) => other !== id)] };
}
