import type { Event, HandlerDetails, WebContents } from 'electron';
import { helperScript } from '../../../common/page-helpers.ts';
import { Throttle } from '../../../common/throttle.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import type { Rules } from './requests.ts';

/** The preload limits window.open, but not a script's clicks on a link with a target. */
const POPUP_PACE = { burst: 10, intervalMs: 500 };

/**
 * Whether a popup may replace its widget's page. Electron names no frame and blocks no popup, so an
 * advert in a frame could otherwise replace the page with nobody there.
 */
async function isWelcome(
  { mainFrame }: WebContents,
  { referrer }: HandlerDetails,
): Promise<boolean> {
  const { origin } = mainFrame;
  if (mainFrame.framesInSubtree.every((frame) => frame.origin === origin)) return true;
  if (referrer.url.startsWith(`${origin}/`)) return true;
  // A gesture in a frame counts for all its ancestors. The popup has used up the transient
  // activation.
  return (await mainFrame.executeJavaScript(helperScript('hasBeenActive'))) === true;
}

/**
 * Loads a popup in its opener's widget. Stops a page's own navigation to a blocked URL before it
 * becomes a load, whose failure would replace the page.
 */
export function guardLinks(
  { window: { contents }, page }: Widget,
  { lists, files, report }: Rules,
): void {
  const check = (navigation: Event<{ url: string }>): void => {
    const { url } = navigation;
    if (!lists.blocks(url) && !files.blocks(url)) return;
    navigation.preventDefault();
    report(contents, url.startsWith('file:') ? 'file' : 'url', url);
  };
  const follow = async (popup: HandlerDetails): Promise<void> => {
    const { url } = popup;
    if (lists.blocks(url)) report(contents, 'url', url);
    else if (await isWelcome(contents, popup)) page.follow(url);
    else report(contents, 'popup', url);
  };
  const popups = new Throttle(POPUP_PACE);
  // A popup that waits must not replace a page that was asked for since.
  let loads = 0;
  page.on('asked', () => loads++);
  contents.setWindowOpenHandler((popup) => {
    const loadsBefore = loads;
    // Web URLs only: a load from here is not held to what the page itself may open. `follow` fails
    // if the widget closes meanwhile.
    const run = (): void => {
      if (loads === loadsBefore) follow(popup).catch(() => undefined);
    };
    if (/^https?:/.test(popup.url)) popups.add('popup', { run });
    return { action: 'deny' };
  });
  contents.on('will-navigate', check);
  contents.on('will-redirect', (navigation) => {
    if (navigation.isMainFrame && !page.isLeaving) check(navigation);
  });
}
