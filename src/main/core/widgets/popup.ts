// When a popup closes or comes to the top by itself.
import type { WebContents, WebFrameMain } from 'electron';
import type { Widget } from './widget.ts';

/** Chromium reports a download only after the end of its load, and only while its window is open. */
const DOWNLOAD_REPORT_MS = 1000;

interface Actions {
  close: () => void;
  raise: () => void;
  /** Has the widget's surfaces arranged again. */
  redraw: () => void;
}

/** A download, a blocked URL, an empty answer or a crash would leave a blank window behind. */
function closeIfLeftEmpty({ page, window }: Widget, close: () => void): void {
  const { contents } = window;
  const { session } = contents;
  let hasTried = false;
  let timer: NodeJS.Timeout | undefined;
  const closeUnlessUsed = (): void => {
    // The opener may have written a page here, with a link that the viewer has followed.
    if (page.isEmpty && (page.isAwaited || !window.hasHadInput)) close();
  };
  const handleDownload = (_event: unknown, _download: unknown, from: WebContents): void => {
    if (from === contents) closeUnlessUsed();
  };

  session.on('will-download', handleDownload);
  contents.on('destroyed', () => session.off('will-download', handleDownload));
  contents.on('did-start-navigation', ({ isMainFrame, isSameDocument, url }) => {
    if (!isMainFrame || isSameDocument) return;
    hasTried = !url.startsWith('about:');
    clearTimeout(timer);
  });
  page.on('settled', () => {
    const { state, isEmpty } = page;
    if (!isEmpty) return;
    if (state.is === 'failed' && state.kind === 'crashed') close();
    else if (state.is === 'loaded' && hasTried)
      timer = setTimeout(closeUnlessUsed, DOWNLOAD_REPORT_MS);
  });
}

/** A page that uses a covered window's name again means it to be seen. */
function raiseWhenReused(popup: Widget, raise: () => void): void {
  const { page, window, stack } = popup;
  /** A popup that answers its opener by `opener.location` stays on top. */
  const isReusedBy = (frame?: WebFrameMain | null): boolean => {
    const sender = stack.pages.find(
      ({ window: { contents } }) => !contents.isDestroyed() && contents.mainFrame === frame?.top,
    );
    if (!sender || sender === popup) return false;
    return sender.window.contents.opener?.top !== window.contents.mainFrame;
  };
  window.contents.on('did-start-navigation', ({ isMainFrame, initiator }) => {
    if (isMainFrame && page.isCovered && page.isPopup && isReusedBy(initiator)) raise();
  });
}

export function followPopup(popup: Widget, { close, raise, redraw }: Actions): void {
  popup.page.on('left', close);
  popup.window.shellWindow.on('drawn', redraw);
  closeIfLeftEmpty(popup, close);
  raiseWhenReused(popup, raise);
}
