// A player's window that is attached to a page's video lies just beneath that page's widget.
import { areaOf, intersect, shift, type Rectangle, type Size } from '../../../common/geometry.ts';
import { pageAreaOf, pagePartOnScreen } from './chrome.ts';
import { putNextTo, update, updateProgram } from './edit.ts';
import { findProgram, findWidget, type Attachment, type Scene, type SceneWidget } from './scene.ts';

export function attachWindow(scene: Scene, id: number, attachment: Attachment): Scene {
  return updateProgram(scene, id, { attachment, fullScreen: false, scale: 1 });
}

/** The window stays where it was. */
export function detachWindow(scene: Scene, id: number): Scene {
  return findProgram(scene, id)?.attachment
    ? updateProgram(scene, id, { attachment: undefined })
    : scene;
}

/** Brings each attached window to where its widget now has the video. */
export function followAttachments(scene: Scene): Scene {
  return scene.windows.reduce((next, window) => {
    if (window.kind !== 'program' || !window.attachment) return next;
    const { id, attachment } = window;
    const widget = findWidget(next, attachment.widget);
    if (!widget) return detachWindow(next, id);
    const { x, y, width, height } = pagePartOnScreen(widget, next.screen, attachment.rectangle);
    const target = { x, y, width: Math.max(width, 1), height: Math.max(height, 1) };
    return putNextTo(
      update(next, id, { ...target, workspace: widget.workspace }),
      id,
      widget.id,
      'below',
    );
  }, scene);
}

/** Where a video is and how much of it shows, relative to its widget's corner. */
export function attachedPartsOf(
  { rectangle, seen }: Attachment,
  widget: SceneWidget,
  screen: Size,
): { area: Rectangle; clip: Rectangle; opacity?: 0 } {
  const page = pageAreaOf(widget, screen);
  const size = { width: Math.max(rectangle.width, 1), height: Math.max(rectangle.height, 1) };
  const clip = intersect(shift(seen, page), page);
  return {
    area: { ...shift(rectangle, page), ...size },
    clip,
    ...(areaOf(clip) === 0 && { opacity: 0 }),
  };
}
