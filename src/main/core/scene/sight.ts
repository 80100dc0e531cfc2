import { subtract } from '../../../common/geometry.ts';
import {
  canBeSeen,
  coverOf,
  findWindow,
  seenPartOf,
  type Scene,
  type SceneWindow,
} from './scene.ts';

/** What a page or a program paints is unknown, so only a widget's background counts. */
const isOpaque = (window: SceneWindow): boolean =>
  window.kind === 'widget' && window.opacity === 255 && window.background.endsWith('ff');

/** Whether any part of the window may reach the viewer. */
export function isInSight(scene: Scene, id: number): boolean {
  const window = findWindow(scene, id);
  if (!window || !canBeSeen(scene, window)) return false;
  const uncovered = scene.windows
    .slice(scene.windows.indexOf(window) + 1)
    .filter((above) => isOpaque(above) && canBeSeen(scene, above))
    .reduce(
      (parts, above) => parts.flatMap((part) => subtract(part, coverOf(above))),
      [seenPartOf(scene, window)],
    );
  return uncovered.length > 0;
}

/** Whether the viewer may see this page of a widget, which a popup may cover. */
export const isPageInSight = (
  scene: Scene,
  { id, page }: { id: number; page: { isCovered: boolean } },
): boolean => !page.isCovered && isInSight(scene, id);
