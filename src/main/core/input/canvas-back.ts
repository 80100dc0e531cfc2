// An app that draws on a canvas shows only in its picture whether it has used the back key.
import { endsWithin } from '../../../common/waiting.ts';
import type { PageWindow } from '../../platform/electron/page-window.ts';

/** The page waits for its first picture to be taken. */
const CAPTURE_MS = 2000;

/** The last back that each window has had, and whether that has changed nothing. */
const presses = new WeakMap<PageWindow, { isIgnored: boolean }>();

async function pictureOf({ contents }: PageWindow): Promise<Buffer | undefined> {
  const capture = contents.capturePage(undefined, { stayHidden: true }).catch(() => undefined);
  const image = (await endsWithin(capture, CAPTURE_MS)) ? await capture : undefined;
  return image?.isEmpty() === false ? image.toBitmap() : undefined;
}

/**
 * Whether the back before this one has changed nothing. Call it while the frame waits, and so has
 * not drawn for this one. `onIgnored` runs if this one then changes nothing.
 */
export async function ignoresBack(
  window: PageWindow,
  followsBack: boolean,
  onIgnored: () => void,
): Promise<boolean> {
  if (followsBack && presses.get(window)?.isIgnored) return presses.delete(window);
  const press = { isIgnored: false };
  presses.set(window, press);
  const before = await pictureOf(window);
  const compare = async (): Promise<void> => {
    await window.untilComposed();
    press.isIgnored = !!before && (await pictureOf(window))?.equals(before) === true;
    if (press.isIgnored && presses.get(window) === press) onIgnored();
  };
  window.holdKeysUntil(window.devTools.waitBriefly(compare()));
  return false;
}
