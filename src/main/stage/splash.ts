// The shell covers the screen with the splash, and cannot tell when there is something better.
import { endsWithin } from '../../common/waiting.ts';
import type { Compositor } from '../compositor/compositor.ts';
import type { Panels } from '../panel/panels.ts';
import { canBeSeen, findWindow, type SceneWindow } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Widget, Widgets } from '../widgets/widgets.ts';

/** A page may hang before its first frame. */
const LONGEST_FRAME_MS = 30_000;

interface Parts {
  store: SceneStore;
  compositor: Compositor;
  widgets: Widgets;
  panels: Panels;
}

/** Resolves to the first window that can be seen and has more to show than its background. */
function firstWithContent({ store, widgets }: Parts): Promise<number> {
  const withDocument = new Set<number>();
  const hasContent = ({ id, kind, hasDialog, trouble }: SceneWindow): boolean =>
    kind !== 'widget' || withDocument.has(id) || hasDialog === true || trouble !== undefined;

  return new Promise((resolve) => {
    const look = (): void => {
      const { scene } = store;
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
      // Its load may wait long for one picture.
      page.once('reached', ({ is }) => is === 'loaded' && window.contents.once('dom-ready', note));
    };
    store.on('changed', look);
    widgets.on('opened', watch);
    look();
  });
}

async function untilDrawn({ store, widgets, panels }: Parts, id: number): Promise<void> {
  const wanted = findWindow(store.scene, id);
  if (wanted?.kind !== 'widget') return;
  const isCovered = wanted.hasDialog === true || wanted.trouble !== undefined;
  const panel = panels.prepare(wanted, store.scene.screen);
  if (!isCovered) await widgets.get(id).window.untilComposed();
  await panel?.untilPainted();
  await panel?.window.untilComposed();
}

/** Call it before any widget is opened. */
export async function endSplashAtFirstFrame(parts: Parts): Promise<void> {
  const id = await firstWithContent(parts);
  // The change that shows it may still be on its way to the screen.
  const shown = parts.store.change((scene) => scene).then(() => untilDrawn(parts, id));
  await endsWithin(shown, LONGEST_FRAME_MS);
  parts.compositor.endSplash();
}
