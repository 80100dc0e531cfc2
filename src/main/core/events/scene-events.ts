import { isDeepStrictEqual } from 'node:util';
import type { WidgetEventDetails } from '../../../common/events.ts';
import { withoutCredentials } from '../../../common/text.ts';
import type { Hooks } from '../hooks.ts';
import type { Animations } from '../reconciler/animations.ts';
import { pixelsOf } from '../scene/display.ts';
import { findWindow, type Display, type Scene, type SceneWindow } from '../scene/scene.ts';
import type { EventHub } from './hub.ts';

interface Dependencies {
  animations: Pick<Animations, 'endClosed'>;
  events: Pick<EventHub, 'publish' | 'publishAbout'>;
  hooks: Hooks;
}

function detailsOfAdded(window: SceneWindow): WidgetEventDetails['WIDGET_EV_ADDED'] {
  const { kind } = window;
  if (kind !== 'program')
    return { kind, url: kind === 'widget' ? withoutCredentials(window.url) : '' };
  const { title, appId, pid, parent = 0 } = window;
  return { kind, url: '', title, app_id: appId, pid, parent_id: parent };
}

/** The power and the brightness have events of their own. */
const shapeOf = ({ size, isConnected, mode, rotation, logicalSize, margins }: Display): unknown => [
  size,
  isConnected,
  mode,
  rotation,
  logicalSize,
  margins,
];

/**
 * The one place that derives events from a change of the scene. Their order is:
 *
 * 1. ANIMATION_DONE for windows that have closed, since CLOSED is a window's last event;
 * 2. CLOSED;
 * 3. ADDED and another program's TITLE_CHANGED, from the bottom window to the top;
 * 4. SCREEN_CHANGED;
 * 5. the features' events, such as KEYBOARD_HIDDEN and KEYBOARD_SHOWN.
 */
export function publishSceneEvents(
  scene: Scene,
  previous: Scene,
  { animations, events, hooks }: Dependencies,
): void {
  animations.endClosed(scene);

  for (const { id } of previous.windows) {
    if (!findWindow(scene, id)) events.publishAbout(id, 'WIDGET_EV_CLOSED', {});
  }

  for (const window of scene.windows) {
    const { id, kind, title } = window;
    if (id >= previous.nextId) events.publishAbout(id, 'WIDGET_EV_ADDED', detailsOfAdded(window));
    else if (kind === 'program' && title !== findWindow(previous, id)?.title)
      events.publishAbout(id, 'WIDGET_EV_TITLE_CHANGED', { title });
  }

  const { screen, display } = scene;
  if (
    display !== previous.display &&
    !isDeepStrictEqual(shapeOf(display), shapeOf(previous.display))
  ) {
    const pixels = pixelsOf(display);
    events.publish('SYSTEM_EV_SCREEN_CHANGED', `${screen.width}x${screen.height}`, {
      ...screen,
      pixel_width: pixels.width,
      pixel_height: pixels.height,
      rotation: display.rotation,
      connected: display.isConnected,
      mode: display.mode ?? '',
    });
  }

  for (const publish of hooks.all('publishChange')) publish(scene, previous);
}
