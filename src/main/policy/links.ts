import type { Event } from 'electron';
import type { Widgets } from '../widgets/widgets.ts';
import type { Rules } from './requests.ts';

/**
 * Loads a popup in its opener's widget. Stops a page's own way to a blocked URL before it becomes a
 * load, whose failure would replace the page.
 */
export function guardLinks(widgets: Widgets, { lists, files, report }: Rules): void {
  widgets.on('opened', ({ window: { contents }, page }) => {
    const judge = (navigation: Event<{ url: string }>): void => {
      const { url } = navigation;
      if (!lists.blocks(url) && !files.blocks(url)) return;
      navigation.preventDefault();
      report(contents, url.startsWith('file:') ? 'file' : 'url', url);
    };
    contents.setWindowOpenHandler(({ url }) => {
      // Web URLs only: a load from here is not held to what the page itself may open.
      if (!/^https?:/.test(url)) return { action: 'deny' };
      if (lists.blocks(url)) report(contents, 'url', url);
      else page.load(url);
      return { action: 'deny' };
    });
    contents.on('will-navigate', judge);
    contents.on('will-redirect', (navigation) => {
      if (navigation.isMainFrame && !page.isLeaving) judge(navigation);
    });
  });
}
