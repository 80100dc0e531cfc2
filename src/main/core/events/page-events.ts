// Turns what happens to a widget's page into events.
import { withoutCredentials } from '../../../common/text.ts';
import { findWidget } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Widget } from '../widgets/widget.ts';
import type { EventHub } from './hub.ts';

export function publishPageEvents({ id, page }: Widget, store: SceneStore, events: EventHub): void {
  const published = { url: '', title: '' };
  const current = (): typeof published | undefined => {
    const window = findWidget(store.scene, id);
    return window && { url: withoutCredentials(window.url), title: window.title };
  };
  const publishTitle = (): void => {
    const title = current()?.title ?? published.title;
    if (title !== published.title) events.publishAbout(id, 'WIDGET_EV_TITLE_CHANGED', { title });
    published.title = title;
  };

  page.on('url', () => {
    const url = current()?.url ?? published.url;
    if (url !== published.url) events.publishAbout(id, 'WIDGET_EV_URL_CHANGED', { url });
    published.url = url;
  });
  page.on('title', (title) => {
    // Every new page starts without a title. That is published only if the load ends without one.
    if (title !== '' || page.state.is !== 'loading') publishTitle();
  });
  page.on('settled', (shouldEmit) => {
    publishTitle();
    const shown = current();
    if (!shown || !shouldEmit) return;
    if (page.state.is === 'failed') {
      events.publishAbout(id, 'WIDGET_EV_LOAD_FAILED', { url: shown.url, cause: page.state.cause });
    } else {
      events.publishAbout(id, 'WIDGET_EV_LOADED', shown);
    }
  });
}
