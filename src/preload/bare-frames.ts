// Electron runs no preload in an about:blank frame, nor in a page of the same origin that takes over
// the window of one which a script has touched.
import { webFrame, type WebFrame } from 'electron';
import { HAS_PRELOAD, NEW_WINDOW } from '../common/pages.ts';

function selectorOf(element: Element): string {
  const { parentElement: parent } = element;
  if (!parent) return ':root';
  let place = 1;
  for (let before = element; before.previousElementSibling; place++)
    before = before.previousElementSibling;
  return `${selectorOf(parent)}>:nth-child(${place})`;
}

/**
 * A page that takes over a window keeps its listeners. No event precedes that page's first script,
 * but an urgent task gets ahead of its parser, and pagereveal precedes its first paint.
 */
function watchForTakeOver(taken: Window, check: () => void): void {
  const checkSoon = (): void => void scheduler.postTask(check, { priority: 'user-blocking' });
  taken.addEventListener('pagehide', checkSoon, { once: true });
  taken.addEventListener('pagereveal', check);
}

/**
 * Calls back once for each document without a preload: those of this document's own frames, and one
 * that takes over this window, if it is a popup's that was opened blank.
 */
export function watchBareFrames(serve: (frame: WebFrame, page: Document) => void): void {
  const served = new WeakSet([document]);
  function checkFrame(element: HTMLIFrameElement): void {
    const page = element.contentDocument;
    const inner = page?.defaultView;
    if (!inner || HAS_PRELOAD in inner || served.has(page)) return;
    const frame = webFrame.getFrameForSelector(selectorOf(element));
    if (!frame) return;
    served.add(page);
    watchForTakeOver(inner, () => checkFrame(element));
    serve(frame, page);
  }

  function watchFrames(): void {
    const handle = ({ target }: Event): void => checkFrame(target as HTMLIFrameElement);
    for (const type of [NEW_WINDOW, 'load']) document.addEventListener(type, handle, true);
  }

  watchFrames();
  if (document.URL !== 'about:blank') return;
  watchForTakeOver(window, () => {
    if (served.has(document)) return;
    served.add(document);
    watchFrames();
    serve(webFrame, document);
  });
}
