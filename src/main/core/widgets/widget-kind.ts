import { surfaceOfBuiltInPage, surfaceOfPage, type WindowKind } from '../reconciler/window-kind.ts';
import {
  backgroundOf,
  chromeAreaOf,
  chromeHasKeys,
  hasChrome,
  pageAreaOf,
} from '../scene/chrome.ts';
import { focusOf, type SceneWidget } from '../scene/scene.ts';
import type { Widgets } from './widgets.ts';

/** A widget is its page, and its chrome while that has something to show. */
export function widgetKind(widgets: Widgets): WindowKind<SceneWidget> {
  return {
    follow({ windows }) {
      widgets.closeAllBut(windows);
    },

    surfacesOf(wanted, scene) {
      const { id, zoom } = wanted;
      const { screen } = scene;
      const { window } = widgets.ensure(wanted);
      // Under a video's hole the background must be transparent, so the page paints it around the
      // hole.
      const hasHole = scene.windows.some(
        (other) => other.kind === 'program' && other.attachment?.widget === id,
      );
      window.background.set(hasHole ? '#00000000' : backgroundOf(wanted));

      const chrome = widgets.chrome()?.prepare(wanted, screen);
      const withKeys = chrome && chromeHasKeys(wanted) ? chrome.window : window;
      for (const one of [window, chrome?.window])
        one?.setFocused(one === withKeys && id === focusOf(scene));

      const page = surfaceOfPage(window, { area: pageAreaOf(wanted, screen) }, zoom);
      if (!chrome) return [page];
      const area = chromeAreaOf(wanted, screen);
      const opacity = hasChrome(wanted) ? 255 : 0;
      return [
        page,
        surfaceOfBuiltInPage(chrome, { parent: window.shellWindow, area, opacity, visible: true }),
      ];
    },

    pidOf: ({ id }) => widgets.get(id).window.pid,
  };
}
