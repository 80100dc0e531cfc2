// A player's window that stands in for a page's video: it lies just beneath that widget.
import { pageAreaOf } from './bars.ts';
import { putNextTo, update } from './edit.ts';
import { intersect, shift } from '../../common/geometry.ts';
import {
  findWindow,
  type Attachment,
  type Rectangle,
  type Scene,
  type SceneWindow,
} from './scene.ts';

export function attachWindow(scene: Scene, id: number, attachment: Attachment): Scene {
  return update(scene, id, { attachment, fullScreen: false });
}

/** It stays where it was. */
export function detachWindow(scene: Scene, id: number): Scene {
  return findWindow(scene, id)?.attachment ? update(scene, id, { attachment: undefined }) : scene;
}

/** Brings each attached window to where its widget now has the video. */
export function followAttachments(scene: Scene): Scene {
  return scene.windows.reduce((next, { id, attachment }) => {
    if (!attachment) return next;
    const widget = findWindow(next, attachment.widget);
    if (!widget) return detachWindow(next, id);
    const { x, y, width, height } = shift(attachment.rectangle, pageAreaOf(widget, next.screen));
    const place = { x, y, width: Math.max(width, 1), height: Math.max(height, 1) };
    return putNextTo(update(next, id, place), id, widget.id, 'below');
  }, scene);
}

/** How much of a window shows. An attached one fades and hides with its widget. */
export function appearanceOf(
  scene: Scene,
  window: SceneWindow,
): { opacity: number; clip?: Rectangle } {
  const opacity = window.visible ? window.opacity : 0;
  const widget = window.attachment && findWindow(scene, window.attachment.widget);
  if (!widget) return { opacity };
  const page = pageAreaOf(widget, scene.screen);
  const clip = intersect(shift(window.attachment.seen, page), page);
  const isSeen = widget.visible && clip.width > 0 && clip.height > 0;
  return { opacity: isSeen ? Math.round((opacity * widget.opacity) / 255) : 0, clip };
}
