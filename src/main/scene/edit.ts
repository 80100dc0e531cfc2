// The small steps that changes of the scene are made of. None checks its arguments.
import { getWindow, type Rectangle, type Scene, type SceneWindow, type Size } from './scene.ts';

export const fullScreenOn = (screen: Size): Rectangle & { fullScreen: true } => ({
  x: 0,
  y: 0,
  ...screen,
  fullScreen: true,
});

export function update(scene: Scene, id: number, change: Partial<SceneWindow>): Scene {
  const old = getWindow(scene, id);
  const windows = scene.windows.map((window) => (window === old ? { ...old, ...change } : window));
  return { ...scene, windows };
}

/** A window's dialogs, and theirs, from the bottom up. */
export function dialogsOf(scene: Scene, id: number): SceneWindow[] {
  const own = scene.windows.filter(({ parent }) => parent === id);
  return own.flatMap((dialog) => [dialog, ...dialogsOf(scene, dialog.id)]);
}

export function putOnTopOfLayer(scene: Scene, window: SceneWindow): Scene {
  const others = scene.windows.filter(({ id }) => id !== window.id);
  const below = others.filter(({ layer }) => layer <= window.layer);
  return { ...scene, windows: [...below, window, ...others.slice(below.length)] };
}

/** It joins the other's layer. */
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
