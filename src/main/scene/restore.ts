// What of a scene outlives the browser.
import type { Scene, SceneWindow } from './scene.ts';

/** A dialog, an entry, a video and the Miracast card each belong to something that has gone. */
export function survivingScene(scene: Scene): Scene {
  const lasts = ({ kind, typesInto }: SceneWindow): boolean =>
    kind !== 'component' || typesInto !== undefined;
  const windows = scene.windows.filter(lasts).map((window) => ({
    ...window,
    hasDialog: undefined,
    trouble: undefined,
    attachment: undefined,
  }));
  return { ...scene, windows, aside: {}, entry: undefined };
}
