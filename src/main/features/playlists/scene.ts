// A playlist's widgets in the scene. One is in front, with its name; the others are at opacity 0.
import { isDeepStrictEqual } from 'node:util';
import type { Size } from '../../../common/geometry.ts';
import { applyChanges } from '../../core/scene/arrangement.ts';
import { removeWindow } from '../../core/scene/changes.ts';
import { addConfigured, rectangleOf } from '../../core/widgets/configured.ts';
import { putNextTo, update, updateWidget } from '../../core/scene/edit.ts';
import {
  findNamed,
  findWindow,
  getWidget,
  type Scene,
  type SceneWidget,
} from '../../core/scene/scene.ts';
import { BLANK } from '../../core/widgets/page.ts';
import type { Content, Playlist } from './playlists.ts';

export const removeIfOpen = (scene: Scene, id: number): Scene =>
  findWindow(scene, id) ? removeWindow(scene, id) : scene;

export const hasPlayer = (scene: Scene, id: number): boolean =>
  scene.windows.some((window) => window.kind === 'program' && window.attachment?.widget === id);

const geometryOf = ({ x, y, width, height, fullScreen, scale, workspace }: SceneWidget) => ({
  ...{ x, y, width, height },
  ...{ fullScreen, scale, workspace },
});

/** The widget gets the keys only when no other wants them. */
function setFocusable(scene: Scene, id: number, focusable: boolean): Scene {
  const others = scene.focusOrder.filter((other) => other !== id);
  return update({ ...scene, focusOrder: focusable ? [...others, id] : others }, id, { focusable });
}

function addUnseen(scene: Scene, playlist: Playlist, url: string, background?: string): Scene {
  const added = addConfigured(scene, playlist, { url, background, opacity: 0, focusable: false });
  return updateWidget(added, scene.nextId, { playlist: playlist.name });
}

/** An empty widget that holds the playlist's place. A full-screen one starts beneath its layer. */
export function addFront(scene: Scene, playlist: Playlist): Scene {
  const { nextId: id } = scene;
  const { name, layer, focusable } = playlist;
  const added = setFocusable(addUnseen(scene, playlist, BLANK), id, focusable);
  const named = findNamed(scene, name) ? added : updateWidget(added, id, { name });
  const lowest = scene.windows.find((window) => window.layer === layer);
  return lowest && getWidget(named, id).fullScreen
    ? putNextTo(named, id, lowest.id, 'below')
    : named;
}

/** Puts the widget where `lost` was in the earlier scene. */
export function takePlaceOf(scene: Scene, id: number, lost: SceneWidget, earlier: Scene): Scene {
  const placed = update(scene, id, { ...geometryOf(lost), visible: lost.visible });
  const others = earlier.windows.filter((one) => one === lost || findWindow(scene, one.id));
  const [below, above] = [-1, 1].map((step) => others[others.indexOf(lost) + step]);
  if (below?.layer === lost.layer) return putNextTo(placed, id, below.id, 'above');
  if (above?.layer === lost.layer) return putNextTo(placed, id, above.id, 'below');
  return applyChanges(placed, [{ id, layer: lost.layer }]);
}

export const emptyFront = (scene: Scene, id: number): Scene =>
  setFocusable(
    updateWidget(scene, id, {
      url: BLANK,
      title: '',
      opacity: 0,
      drawsUnseen: false,
      keptPicture: undefined,
    }),
    id,
    getWidget(scene, id).focusable,
  );

/** Has the widget draw out of sight, at the size of the one in front. */
export const rehearse = (scene: Scene, id: number, front: number): Scene =>
  updateWidget(scene, id, { ...geometryOf(getWidget(scene, front)), drawsUnseen: true });

export function addWaiting(scene: Scene, playlist: Playlist, content: Content, front: number) {
  const added = addUnseen(scene, playlist, content.url, content.background ?? 'white');
  return rehearse(added, scene.nextId, front);
}

/** The widget takes over the front's name, its turn at the keys and its place in the stack. */
export function succeed(scene: Scene, id: number, front: number, side: 'above' | 'below'): Scene {
  const { name, visible, focusable, muted } = getWidget(scene, front);
  const swap = (other: number): number => (other === front ? id : other);
  const focusOrder = scene.focusOrder.map(swap);
  const focusByWorkspace = Object.fromEntries(
    Object.entries(scene.focusByWorkspace).map(([workspace, other]) => [workspace, swap(other)]),
  );
  const moved = rehearse({ ...scene, focusOrder, focusByWorkspace }, id, front);
  const retired = updateWidget(moved, front, { name: undefined, focusable: false });
  return putNextTo(updateWidget(retired, id, { name, visible, focusable, muted }), id, front, side);
}

/** Applies only the settings that have changed, so that what calls have done to the rest stays. */
export function changePlace(scene: Scene, id: number, old: Playlist, next: Playlist): Scene {
  const [was, is] = [rectangleOf(old, scene.screen), rectangleOf(next, scene.screen)];
  const moved = isDeepStrictEqual(was, is) ? scene : update(scene, id, is);
  const layer = next.layer === old.layer ? undefined : next.layer;
  const workspace =
    next.workspace === old.workspace ? undefined : (next.workspace ?? scene.workspace);
  const changed = applyChanges(moved, [{ id, layer, workspace }]);
  return next.focusable === old.focusable ? changed : setFocusable(changed, id, next.focusable);
}

/** A rectangle that reaches the screen's edge goes on doing so, unless a call has changed it. */
export function followScreen(scene: Scene, id: number, playlist: Playlist, earlier: Size): Scene {
  const widget = getWidget(scene, id);
  const isUntouched = isDeepStrictEqual(widget, { ...widget, ...rectangleOf(playlist, earlier) });
  return isUntouched ? update(scene, id, rectangleOf(playlist, scene.screen)) : scene;
}
