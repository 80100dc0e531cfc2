import type { HandlerDetails, WebContents } from 'electron';
import { helperScript } from '../../../common/page-helpers.ts';

/** The preload limits window.open, but not a script's clicks on a link with a target. */
export const POPUP_PACE = { burst: 10, intervalMs: 500 };

/**
 * Whether a popup may replace its widget's page. Electron names no frame and blocks no popup, so an
 * advert in a frame could otherwise replace the page with nobody there.
 */
export async function isWelcome(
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
