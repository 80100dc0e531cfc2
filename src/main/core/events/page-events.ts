// Turns what happens to a widget's page into events.
import { withoutCredentials } from '../../../common/text.ts';
import { findWidget } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Widget } from '../widgets/widget.ts';
import type { EventHub } from './hub.ts';

interface Shown {
  url: string;
  title: string;
}

interface Published extends Shown {
  hasFailed?: boolean;
}

const lastPublished = new WeakMap<Widget['stack'], Published>();

/** Only the page on top has events. A load that ends beneath a popup is published after that. */
export function publishPageEvents(
  { id, page, stack }: Widget,
  store: SceneStore,
  events: EventHub,
): void {
  const published: Published = lastPublished.get(stack) ?? { url: '', title: '' };
  lastPublished.set(stack, published);
  let owesOutcome = false;
  const current = (): Shown | undefined => {
    const window = page.isCovered ? undefined : findWidget(store.scene, id);
    return window && { url: withoutCredentials(window.url), title: window.title };
  };
  const publishUrl = (): void => {
    const url = current()?.url ?? published.url;
    if (url !== published.url) events.publishAbout(id, 'WIDGET_EV_URL_CHANGED', { url });
    published.url = url;
  };
  const publishTitle = (): void => {
    const title = current()?.title ?? published.title;
    if (title !== published.title) events.publishAbout(id, 'WIDGET_EV_TITLE_CHANGED', { title });
    published.title = title;
  };
  const publishOutcome = (): void => {
    publishTitle();
    const shown = current();
    if (!shown || !owesOutcome) return;
    owesOutcome = false;
    published.hasFailed = page.state.is === 'failed';
    if (page.state.is === 'failed') {
      events.publishAbout(id, 'WIDGET_EV_LOAD_FAILED', { url: shown.url, cause: page.state.cause });
    } else {
      events.publishAbout(id, 'WIDGET_EV_LOADED', shown);
    }
  };

  page.on('url', publishUrl);
  page.on('title', (title) => {
    // Every new page starts without a title. That is published only if the load ends without one.
    if (title !== '' || page.state.is !== 'loading') publishTitle();
  });
  page.on('settled', (shouldEmit) => {
    owesOutcome ||= shouldEmit;
    publishOutcome();
  });
  page.on('uncovered', () => {
    // As after any load, the URL is published once the page has come.
    if (page.isLeaving || page.isAwaited) return;
    publishUrl();
    // The middleware must not go on taking the widget for failed, nor this page for loaded.
    owesOutcome ||=
      !page.isEmpty && (page.state.is === 'failed') !== (published.hasFailed ?? false);
    if (page.state.is !== 'loading') publishOutcome();
  });
}
