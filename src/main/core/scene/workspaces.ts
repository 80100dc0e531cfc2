// Workspaces: sets of windows that show in turn.
import { markFocused } from './edit.ts';
import { ALL_WORKSPACES, findWindow, focusOf, isShown, type Scene } from './scene.ts';

/** The workspace that is left keeps its focus for when it is back. */
export function switchWorkspace(scene: Scene, workspace: number): Scene {
  if (workspace === scene.workspace) return scene;
  const { [workspace]: remembered = 0, ...others } = scene.focusByWorkspace;
  const focusByWorkspace = { ...others, [scene.workspace]: focusOf(scene) ?? 0 };
  const next = { ...scene, workspace, focusByWorkspace, aside: {} };
  const window = findWindow(next, remembered);
  return markFocused(next, window && isShown(next, window) ? window.id : focusOf(next));
}

/** A higher number lies to the right. */
const sideOf = (workspace: number, from: number): -1 | 1 => (workspace > from ? 1 : -1);

export const canSlide = ({ workspace: current }: Scene, workspace: number): boolean =>
  workspace !== current && ![workspace, current].includes(ALL_WORKSPACES);

/** The first step of a slide, which nobody sees: the next workspace waits beside the screen. */
export function putAside(scene: Scene, workspace: number): Scene {
  return { ...scene, aside: { [workspace]: sideOf(workspace, scene.workspace), ...scene.aside } };
}

/** The second step, which is animated. */
export function slideToWorkspace(scene: Scene, workspace: number): Scene {
  const aside = { ...scene.aside, [scene.workspace]: sideOf(scene.workspace, workspace) };
  return { ...switchWorkspace(scene, workspace), aside };
}

/** Forgets the sides of the workspaces whose windows have all stopped moving. */
export function endSlides(scene: Scene, isMoving: (id: number) => boolean): Scene {
  const sliding = Object.entries(scene.aside).filter(([number]) =>
    scene.windows.some(({ id, workspace }) => workspace === Number(number) && isMoving(id)),
  );
  return { ...scene, aside: Object.fromEntries(sliding) };
}

/** Moves the windows of the workspaces that are sliding out, or are about to slide in. */
export function withSlides(scene: Scene): Scene {
  const windows = scene.windows.map((window) => {
    const side = window.workspace === scene.workspace ? 0 : (scene.aside[window.workspace] ?? 0);
    return side === 0 ? window : { ...window, x: window.x + side * scene.screen.width };
  });
  return { ...scene, windows };
}
