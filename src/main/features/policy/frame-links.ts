import type { Event, WebContentsWillRedirectEventParams } from 'electron';
import type { Widget } from '../../core/widgets/widget.ts';
import { framesOf } from '../../platform/electron/frames.ts';
import type { RefusalNotices } from './refusal-notices.ts';
import type { Rules } from './requests.ts';

/**
 * Stops the viewer's link in a frame before it becomes a blocked request, whose failure would empty
 * the frame. A frame's first load is no link, and fails as any request does.
 */
export function guardFrameLinks(
  { window: { contents } }: Widget,
  { lists, files, report }: Rules,
  notices: RefusalNotices,
): void {
  const check = (navigation: Event<WebContentsWillRedirectEventParams>): void => {
    const { url, isMainFrame, frame } = navigation;
    if (isMainFrame || !notices.hasJustActed(contents)) return;
    if (!lists.blocks(url) && !files.blocks(url)) return;
    // For a link to another site, Electron gives the frame that is yet to come.
    const current = framesOf(contents).find(
      ({ frameTreeNodeId }) => frameTreeNodeId === frame?.frameTreeNodeId,
    );
    if (!current || ['', 'about:blank'].includes(current.url)) return;
    navigation.preventDefault();
    report(contents, url.startsWith('file:') ? 'file' : 'url', url);
  };
  contents.on('will-frame-navigate', check).on('will-redirect', check);
}
