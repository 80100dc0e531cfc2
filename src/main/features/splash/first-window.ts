import { endsWithin } from '../../../common/waiting.ts';
import type { Core } from '../../core/core.ts';
import { isPageCovered } from '../../core/scene/chrome.ts';
import { changeDisplay } from '../../core/scene/display.ts';
import { canBeSeen, type SceneWindow } from '../../core/scene/scene.ts';
import { untilDrawn } from '../../core/widgets/content.ts';
import type { Widget } from '../../core/widgets/widget.ts';

/** A page may hang before its first frame. */
const MAX_FRAME_MS = 30_000;

/** Resolves to the first window that can be seen and has more to show than its background. */
function firstWithContent({ store, widgets }: Core): Promise<number> {
  const withDocument = new Set<number>();
  const hasContent = (window: SceneWindow): boolean =>
    window.kind !== 'widget' || withDocument.has(window.id) || isPageCovered(window);

  return new Promise((resolve) => {
    const look = (): void => {
      // A screen that starts off must not wake to the splash.
      const scene = changeDisplay(store.scene, { isOn: true });
      const first = scene.windows.find((window) => canBeSeen(scene, window) && hasContent(window));
      if (!first) return;
      store.off('changed', look);
      widgets.off('opened', watch);
      resolve(first.id);
    };
    const watch = ({ id, window, page }: Widget): void => {
      const note = (): void => {
        withDocument.add(id);
        look();
      };
      page.once('settled', note);
      // The page's load may wait long for one image, so a parsed document is enough.
      page.once('reached', ({ is }) => is === 'loaded' && window.contents.once('dom-ready', note));
    };
    store.on('changed', look);
    widgets.on('opened', watch);
    look();
  });
}

/** A splash is only better than nothing, so any one window will do. */
export async function untilFirstWindow(core: Core): Promise<void> {
  await endsWithin(untilDrawn(core, await firstWithContent(core)), MAX_FRAME_MS);
}
