import { update } from '../../../core/scene/edit.ts';
import type { Scene } from '../../../core/scene/scene.ts';

const APP_ID = 'mullion-player';

/**
 * A window of the player's shows only while it is attached to a video. It is made transparent and
 * not hidden, since its sink waits for frames.
 */
export function hideUnattached(scene: Scene): Scene {
  return scene.windows
    .filter((one) => one.kind === 'program' && one.appId === APP_ID && !one.attachment)
    .reduce((next, { id }) => update(next, id, { opacity: 0 }), scene);
}
