// The shell covers the screen with the splash, and cannot tell when there is something better.
import { endsWithin } from '../../../common/waiting.ts';
import type { Core } from '../../core/core.ts';
import type { Running } from '../../core/hooks.ts';
import { changeDisplay } from '../../core/scene/display.ts';
import {
  canBeSeen,
  findWidget,
  type SceneWidget,
  type SceneWindow,
} from '../../core/scene/scene.ts';
import type { Widget } from '../../core/widgets/widget.ts';

/** A page may hang before its first frame. */
const MAX_FRAME_MS = 30_000;

const isCovered = ({ hasDialog, error }: SceneWidget): boolean =>
  hasDialog === true || error !== undefined;

/** Resolves to the first window that can be seen and has more to show than its background. */
function firstWithContent({ store, widgets }: Core): Promise<number> {
  const withDocument = new Set<number>();
  const hasContent = (window: SceneWindow): boolean =>
    window.kind !== 'widget' || withDocument.has(window.id) || isCovered(window);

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

async function untilDrawn({ store, widgets }: Core, id: number): Promise<void> {
  const wanted = findWidget(store.scene, id);
  if (!wanted) return;
  const chrome = widgets.chrome()?.prepare(wanted, store.scene.screen);
  if (!isCovered(wanted)) await widgets.get(id).window.untilComposed();
  await chrome?.untilPainted();
  await chrome?.window.untilComposed();
}

async function endSplashAtFirstFrame(core: Core): Promise<void> {
  const id = await firstWithContent(core);
  // The change that shows the window may still be on its way to the screen.
  const shown = core.store.change((scene) => scene).then(() => untilDrawn(core, id));
  await endsWithin(shown, MAX_FRAME_MS);
  core.compositor.endSplash();
}

export function start(core: Core): Running {
  void endSplashAtFirstFrame(core);
  return {};
}
