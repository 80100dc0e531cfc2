import type { Compositor } from './compositor/compositor.ts';
import type { Place } from './compositor/place.ts';
import type { Programs } from './programs/programs.ts';
import { appearanceOf } from './scene/attachments.ts';
import { resizeScreen } from './scene/changes.ts';
import { focusOf, type Scene, type SceneWindow } from './scene/scene.ts';
import type { SceneStore } from './scene/store.ts';
import type { Widgets } from './widgets/widgets.ts';

interface Parts {
  compositor: Compositor;
  widgets: Widgets;
  programs: Programs;
}

/** Sends only what differs, so a move or a fade is one request and touches no page. */
async function reconcile(scene: Scene, { compositor, widgets, programs }: Parts): Promise<void> {
  widgets.closeAllBut(scene.windows);
  programs.closeAllBut(scene.windows);

  const focus = focusOf(scene);
  const drawn: Promise<void>[] = [];
  const prepareWidget = (wanted: SceneWindow): Place => {
    const { window } = widgets.ensure(wanted);
    // Under a hole it must be clear, and the page paints it around that.
    const hasHole = scene.windows.some(({ attachment }) => attachment?.widget === wanted.id);
    window.setBackground(hasHole ? '#00000000' : wanted.background);
    window.setFocused(wanted.id === focus);
    const drawing = window.present(wanted, wanted.visible);
    if (drawing) drawn.push(drawing);
    return window.place;
  };

  let focused: Place | undefined;
  for (const [rank, wanted] of scene.windows.entries()) {
    const { id, kind, x, y, width, height, focusable } = wanted;
    const place = kind === 'widget' ? prepareWidget(wanted) : programs.placeOf(id);
    const fullScreen = kind === 'program' && wanted.fullScreen;
    place?.set({
      x,
      y,
      width,
      height,
      rank,
      fullScreen,
      focusOnPress: focusable,
      ...appearanceOf(scene, wanted),
    });
    if (id === focus) focused = place;
  }
  const focusMoved = compositor.setFocus(focused);
  compositor.setCursorEnabled(scene.cursorEnabled);

  await Promise.all([compositor.commit(), ...drawn]);
  if (focusMoved) await compositor.syncInput();
}

/** From now on, the compositor and the windows follow the scene, and the scene follows the screen. */
export function keepInLine(store: SceneStore, parts: Parts): void {
  store.reconcileWith((scene) => reconcile(scene, parts));
  parts.compositor.on('screen', (size) => void store.change((scene) => resizeScreen(scene, size)));
}
