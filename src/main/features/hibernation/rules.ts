// Which widgets may hibernate, and which must be awake.
import type { Core } from '../../core/core.ts';
import { findWidget, type Scene } from '../../core/scene/scene.ts';
import { isInSight } from '../../core/scene/sight.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { processesOf } from '../../platform/electron/processes.ts';

/** A call, `widgets.unload_after_ms`, or low memory. */
export type Cause = 'call' | 'unseen' | 'memory';

export const mustDraw = (scene: Scene, id: number): boolean =>
  isInSight(scene, id) || findWidget(scene, id)?.drawsUnseen === true;

/** What will be seen when the screen comes on should not have to load then. */
export const withScreenOn = (scene: Scene): Scene =>
  scene.display.isOn ? scene : { ...scene, display: { ...scene.display, isOn: true } };

/** The scene has the end of each animation, and a window that still moves may cover nothing yet. */
function mayBeSeen({ store: { scene }, animations }: Core, id: number): boolean {
  const windows = scene.windows.filter((window) => !animations.isMoving(window.id));
  return animations.isMoving(id) || mustDraw({ ...scene, windows }, id);
}

/** Why the widget cannot hibernate now, in words that follow "it". Takes the widget's first page. */
export function obstacleOf(core: Core, widget: Widget, cause: Cause): string | undefined {
  const { store, widgets, freezer, hooks } = core;
  const { id, page, window, stack } = widget;
  const { pages } = stack;
  const wanted = findWidget(store.scene, id);
  if (!wanted || pages.some((one) => one.window.contents.isDestroyed())) return 'has closed';
  if (mayBeSeen(core, id)) return 'is in sight';
  if (pages.some((one) => one.window.contents.isCurrentlyAudible())) return 'plays sound';
  if (wanted.hasDialog) return 'shows a dialog';
  if (pages.some((one) => hooks.keepsAwake(one))) return "has a video with the box's player";
  if (pages.some((one) => freezer.isInCall(one))) return 'is busy with another call';
  // The next page may be on its way into another process, which would live on.
  if (page.isLeaving || window.contents.isWaitingForResponse()) return 'is waiting for its server';

  const { pid } = window;
  const sharer = widgets.all().find((one) => one.stack !== stack && processesOf(one).includes(pid));
  if (pid !== 0 && sharer) return `shares its process with widget ${sharer.id}`;

  // These would lose something that cannot be brought back, which only low memory is worth.
  if (cause === 'memory') return;
  if (pages.length > 1) return 'has a popup open';
  if (wanted.playlist !== undefined) return `belongs to the playlist ${wanted.playlist}`;
  return undefined;
}
