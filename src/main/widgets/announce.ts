// Turns what happens to the scene and to its pages into events.
import { isDeepStrictEqual } from 'node:util';
import { withoutCredentials } from '../../common/text.ts';
import type { EventHub } from '../events/hub.ts';
import { pixelsOf } from '../scene/display.ts';
import { findWindow, type Scene } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Widget, Widgets } from './widgets.ts';

function announceChange(scene: Scene, previous: Scene, events: EventHub): void {
  for (const { id } of previous.windows) {
    if (!findWindow(scene, id)) events.publishAbout(id, 'WIDGET_EV_CLOSED', {});
  }
  for (const { id, kind, url, title, program, parent } of scene.windows) {
    if (id < previous.nextId) continue;
    events.publishAbout(id, 'WIDGET_EV_ADDED', {
      kind,
      url: withoutCredentials(url),
      ...(program && { title, app_id: program.appId, pid: program.pid, parent_id: parent ?? 0 }),
    });
  }
  if (scene.display !== previous.display && !isDeepStrictEqual(scene.display, previous.display)) {
    const { screen, display } = scene;
    const pixels = pixelsOf(display);
    events.publish('SYSTEM_EV_SCREEN_CHANGED', `${screen.width}x${screen.height}`, {
      ...screen,
      pixel_width: pixels.width,
      pixel_height: pixels.height,
      rotation: display.rotation,
      connected: display.isConnected,
    });
  }
}

function announcePage({ id, page }: Widget, store: SceneStore, events: EventHub): void {
  const told = { url: '', title: '' };
  const current = (): typeof told | undefined => {
    const window = findWindow(store.scene, id);
    return window && { url: withoutCredentials(window.url), title: window.title };
  };
  const tellTitle = (): void => {
    const title = current()?.title ?? told.title;
    if (title !== told.title) events.publishAbout(id, 'WIDGET_EV_TITLE_CHANGED', { title });
    told.title = title;
  };

  page.on('url', () => {
    const url = current()?.url ?? told.url;
    if (url !== told.url) events.publishAbout(id, 'WIDGET_EV_URL_CHANGED', { url });
    told.url = url;
  });
  page.on('title', (title) => {
    // Every new page starts without a title. That is news only if it ends its load so.
    if (title !== '' || page.state.is !== 'loading') tellTitle();
  });
  page.on('settled', (isNews) => {
    tellTitle();
    const shown = current();
    if (!shown || !isNews) return;
    if (page.state.is === 'failed') {
      events.publishAbout(id, 'WIDGET_EV_LOAD_FAILED', { url: shown.url, cause: page.state.cause });
    } else {
      events.publishAbout(id, 'WIDGET_EV_LOADED', shown);
    }
  });
}

export function announce(store: SceneStore, widgets: Widgets, events: EventHub): void {
  store.on('changed', (scene, previous) => {
    announceChange(scene, previous, events);
  });
  widgets.on('opened', (widget) => {
    announcePage(widget, store, events);
  });
}
