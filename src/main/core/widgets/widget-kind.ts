import type { Hooks } from '../hooks.ts';
import {
  surfaceOfBuiltInPage,
  surfaceOfPage,
  type Surface,
  type WindowKind,
} from '../reconciler/window-kind.ts';
import {
  backgroundOf,
  chromeAreaOf,
  chromeHasKeys,
  hasChrome,
  pageAreaOf,
  pageZoomOf,
} from '../scene/chrome.ts';
import { focusOf, type Scene, type SceneWidget } from '../scene/scene.ts';
import type { Widget } from './widget.ts';
import type { Widgets } from './widgets.ts';

/** Under a video's hole the background must be transparent, so the page paints it around the hole. */
function paintBackground({ id, page, window }: Widget, wanted: SceneWidget, scene: Scene): void {
  const hasHole = scene.windows.some(
    (other) =>
      other.kind === 'program' &&
      other.attachment?.widget === id &&
      other.attachment.page === window.shellWindow.token,
  );
  window.background.set(hasHole ? '#00000000' : backgroundOf(wanted, page.isPopup));
}

/** A widget is its pages, and its chrome while that has something to show. */
export function widgetKind(widgets: Widgets, hooks: Hooks): WindowKind<SceneWidget> {
  const lastTops = new WeakMap<Widget['stack'], Widget>();

  function surfaceOf(widget: Widget, wanted: SceneWidget, { screen }: Scene): Surface {
    const { window, page, stack } = widget;
    const own = { ...wanted, plane: page.plane };
    const area = pageAreaOf(own, screen);
    const parent = stack.bottom.window.shellWindow;
    const placement = page.isPopup ? { area, parent, opacity: 255, visible: true } : { area };
    const surface = surfaceOfPage(window, placement, pageZoomOf(own, screen));
    if (!page.isCovered) return { ...surface, replacesAnother: lastTops.get(stack) !== widget };
    // A page stays on the screen until the popup over it has drawn.
    const stays = window.isMapped && !stack.top.window.shellWindow.hasDrawn;
    return {
      ...surface,
      draw: (drawing) => surface.draw({ ...drawing, isNeeded: drawing.isNeeded && stays }),
    };
  }

  return {
    follow({ windows }) {
      widgets.closeAllBut(windows);
    },

    surfacesOf(wanted, scene) {
      const { id } = wanted;
      const { screen } = scene;
      const top = widgets.ensure(wanted);
      const { pages, bottom } = top.stack;
      for (const page of pages) paintBackground(page, wanted, scene);

      const chrome = widgets.chrome()?.prepare(wanted, screen);
      const withKeys = chrome && chromeHasKeys(wanted) ? chrome.window : top.window;
      for (const one of [...pages.map(({ window }) => window), chrome?.window])
        one?.setFocused(one === withKeys && id === focusOf(scene));

      const surfaces = hooks.all('adjustSurfaces').reduce(
        (all, adjust) => adjust(bottom, all),
        pages.map((page) => surfaceOf(page, wanted, scene)),
      );
      lastTops.set(top.stack, top);
      if (!chrome) return surfaces;
      const parent = bottom.window.shellWindow;
      const area = chromeAreaOf(wanted, screen);
      const opacity = hasChrome(wanted) ? 255 : 0;
      return [...surfaces, surfaceOfBuiltInPage(chrome, { parent, area, opacity, visible: true })];
    },

    pidOf: ({ id }) => widgets.get(id).window.pid,

    stateOf({ id }) {
      const { page } = widgets.get(id);
      return page.isUnloaded ? 'unloaded' : page.status.is;
    },
  };
}
