// A widget that the configuration describes: the keys that say where it is, and its place in the scene.
import type { Rectangle, Size } from '../../../common/geometry.ts';
import { DEFAULT_PROFILE } from '../../base/names.ts';
import { integer, setting, type ValuesOf } from '../../base/setting.ts';
import { name, optional } from '../../base/tables.ts';
import { addWidget, type NewWidget } from '../scene/changes.ts';
import { LAST_WORKSPACE, TOP_LAYER } from '../scene/checks.ts';
import { fullScreenOn, update } from '../scene/edit.ts';
import type { Scene } from '../scene/scene.ts';

const MAX_LENGTH = 8192;
const [edge, length] = [integer(0, MAX_LENGTH - 1), integer(1, MAX_LENGTH)];

export const placeKeys = {
  x: optional(edge, 'The left edge, by default 0. With none of the four keys, it is full screen.'),
  y: optional(edge, 'The top edge, by default 0.'),
  width: optional(length, "By default it reaches the screen's right edge."),
  height: optional(length, "By default it reaches the screen's bottom edge."),
  layer: setting(integer(-TOP_LAYER, TOP_LAYER), 0, 'A higher layer stays above a lower one.'),
  workspace: optional(integer(0, LAST_WORKSPACE), '0 means all. By default the current one.'),
  profile: setting(name, DEFAULT_PROFILE, 'The [profile](storage.md#profiles) of its pages.'),
};

export type Place = ValuesOf<typeof placeKeys>;

/** The rectangle may lie off the screen: a larger screen may be connected later. */
export function rectangleOf(place: Place, screen: Size): Rectangle & { fullScreen: boolean } {
  if ([place.x, place.y, place.width, place.height].every((given) => given === undefined))
    return fullScreenOn(screen);
  const { x = 0, y = 0 } = place;
  const { width = Math.max(1, screen.width - x), height = Math.max(1, screen.height - y) } = place;
  return { x, y, width, height, fullScreen: false };
}

/** The new widget's id is the old scene's `nextId`. Its profile must be open. */
export function addConfigured(scene: Scene, place: Place, widget: NewWidget): Scene {
  const { layer, workspace, profile } = place;
  const added = addWidget(scene, { layer, workspace, profile, ...widget });
  return update(added, scene.nextId, rectangleOf(place, scene.screen));
}
