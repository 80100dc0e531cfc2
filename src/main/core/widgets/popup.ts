// When a popup closes or comes to the top by itself.
import type { WebFrameMain } from 'electron';
import type { Widget } from './widget.ts';

interface Actions {
  close: () => void;
  raise: () => void;
  /** Has the widget's surfaces arranged again. */
  redraw: () => void;
}

export function followPopup(popup: Widget, { close, raise, redraw }: Actions): void {
  const { page, window, stack } = popup;
  page.on('left', close);
  window.shellWindow.on('drawn', redraw);

  // A download, a blocked URL or an empty answer would leave a blank window behind.
  let hasTried = false;
  page.on('settled', () => {
    const { state } = page;
    const kind = state.is === 'failed' ? state.kind : undefined;
    const isUseless = kind ? kind === 'crashed' : hasTried && !window.hasHadInput;
    if (page.isEmpty && isUseless) close();
  });

  /** A popup that answers its opener with `opener.location` stays on top. */
  const isSentByAnother = (initiator?: WebFrameMain | null): boolean => {
    const { mainFrame } = window.contents;
    const sender = stack.pages.find((one) => one.window.contents.mainFrame === initiator?.top);
    return !!sender && sender !== popup && sender.window.contents.opener?.top !== mainFrame;
  };
  window.contents.on('did-start-navigation', ({ isMainFrame, isSameDocument, url, initiator }) => {
    if (!isMainFrame) return;
    hasTried ||= !isSameDocument && !url.startsWith('about:');
    // A page that uses a window's name again means it to be seen.
    if (page.isCovered && page.isPopup && isSentByAnother(initiator)) raise();
  });
}
