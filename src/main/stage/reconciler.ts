import type { Compositor } from './compositor/compositor.ts';
import type { Place } from './compositor/place.ts';
import type { VirtualKeyboard } from './keyboard/virtual-keyboard.ts';
import { panelAreaOf } from './panel/panel.ts';
import type { Panels } from './panel/panels.ts';
import type { Programs } from './programs/programs.ts';
import { appearanceOf } from './scene/attachments.ts';
import { backgroundOf, pageAreaOf, panelHasKeys } from './scene/bars.ts';
import { resizeScreen } from './scene/changes.ts';
import { asShown } from './scene/keyboards.ts';
import { focusOf, type Rectangle, type Scene, type SceneWindow } from './scene/scene.ts';
import type { SceneStore } from './scene/store.ts';
import type { Widgets } from './widgets/widgets.ts';

interface Parts {
  compositor: Compositor;
  widgets: Widgets;
  panels: Panels;
  keyboard: VirtualKeyboard;
  programs: Programs;
}

/** A place that shows a window of the scene, or a part of it. */
interface Piece {
  place: Place;
  area: Rectangle;
  hasKeys: boolean;
}

function piecesOfWidget(
  scene: Scene,
  wanted: SceneWindow,
  { widgets, panels }: Parts,
  drawn: unknown[],
): Piece[] {
  const { screen } = scene;
  const { window } = widgets.ensure(wanted);
  const area = pageAreaOf(wanted, screen);
  // Under a hole it must be clear, and the page paints it around that.
  const hasHole = scene.windows.some(({ attachment }) => attachment?.widget === wanted.id);
  window.setBackground(hasHole ? '#00000000' : backgroundOf(wanted));
  window.setZoom(wanted.zoom ?? 1);

  const panel = panels.prepare(wanted, screen, drawn);
  const withKeys = wanted.id === focusOf(scene) && (panel && panelHasKeys(wanted) ? panel : window);
  for (const one of [window, panel]) one?.setFocused(one === withKeys);
  drawn.push(window.present(area, wanted.visible));

  const page = { place: window.place, area, hasKeys: window === withKeys };
  if (!panel) return [page];
  return [
    page,
    { place: panel.place, area: panelAreaOf(wanted, screen), hasKeys: panel === withKeys },
  ];
}

function piecesOf(scene: Scene, wanted: SceneWindow, parts: Parts, drawn: unknown[]): Piece[] {
  const { id, kind } = wanted;
  if (kind === 'widget') return piecesOfWidget(scene, wanted, parts, drawn);
  const place =
    kind === 'program'
      ? parts.programs.placeOf(id)
      : parts.keyboard.components.prepare(wanted, drawn);
  return place ? [{ place, area: wanted, hasKeys: id === focusOf(scene) }] : [];
}

/** Sends only what differs, so a move or a fade is one request and touches no page. */
async function reconcile(scene: Scene, parts: Parts): Promise<void> {
  const { compositor, widgets, panels, keyboard, programs } = parts;
  for (const owner of [panels, widgets, keyboard.components, programs])
    owner.closeAllBut(scene.windows);

  const drawn: unknown[] = [keyboard.fieldKeyboard.follow(scene)];
  let focused: Place | undefined;
  let rank = 0;
  for (const wanted of scene.windows) {
    for (const { place, area, hasKeys } of piecesOf(scene, wanted, parts, drawn)) {
      const { x, y, width, height } = area;
      place.set({
        x,
        y,
        width,
        height,
        rank: rank++,
        fullScreen: wanted.kind === 'program' && wanted.fullScreen,
        focusOnPress: wanted.focusable,
        ...appearanceOf(scene, wanted),
      });
      if (hasKeys) focused = place;
    }
  }
  const focusMoved = compositor.setFocus(focused);
  compositor.setCursorEnabled(scene.cursorEnabled);

  await Promise.all([compositor.commit(), ...drawn]);
  if (focusMoved) await compositor.syncInput();
}

/** From now on, the compositor and the windows follow the scene, and the scene follows the screen. */
export function keepInLine(store: SceneStore, parts: Parts): void {
  store.reconcileWith((scene) => reconcile(asShown(scene), parts));
  parts.compositor.on('screen', (size) => void store.change((scene) => resizeScreen(scene, size)));
}
