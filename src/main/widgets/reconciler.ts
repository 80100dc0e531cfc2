import type { Compositor } from '../compositor/compositor.ts';
import { resizeScreen } from '../scene/changes.ts';
import { focusOf, type Scene } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Widgets } from './widgets.ts';

/** Sends only what differs, so a move or a fade is one request and touches no page. */
async function reconcile(scene: Scene, compositor: Compositor, widgets: Widgets): Promise<void> {
  widgets.closeAllBut(scene.windows);

  const focus = focusOf(scene);
  const drawn = scene.windows.flatMap((wanted, rank) => {
    const { window } = widgets.ensure(wanted);
    const { x, y, width, height, visible, focusable } = wanted;
    const opacity = visible ? wanted.opacity : 0;
    window.place.set({ x, y, width, height, opacity, rank, focusOnPress: focusable });
    window.setFocused(wanted.id === focus);
    return window.present(wanted, visible) ?? [];
  });
  const focusMoved = compositor.setFocus(
    focus === undefined ? undefined : widgets.get(focus).window.place,
  );
  compositor.setCursorEnabled(scene.cursorEnabled);

  await Promise.all([compositor.commit(), ...drawn]);
  if (focusMoved) await compositor.syncInput();
}

/** From now on, the compositor and the windows follow the scene, and the scene follows the screen. */
export function keepInLine(store: SceneStore, compositor: Compositor, widgets: Widgets): void {
  store.reconcileWith((scene) => reconcile(scene, compositor, widgets));
  compositor.on('screen', (size) => void store.change((scene) => resizeScreen(scene, size)));
}
