// Tells when a widget has something to show, for whatever lies over it until then.
import { setTimeout as sleep } from 'node:timers/promises';
import type { NativeImage } from 'electron';
import type { Core } from '../core.ts';
import { isPageCovered } from '../scene/chrome.ts';
import { findWidget } from '../scene/scene.ts';
import type { Widget } from './widget.ts';

/** A load may wait long for one image, so a document that has been parsed for this long will do. */
const PARSED_MS = 1500;
const WHITE_LOOK_MS = 200;

/** Undefined if the page has no frame: Electron 33 then gives an empty image, and the current one rejects. */
export async function capture({ window }: Widget): Promise<NativeImage | undefined> {
  const image = await window.contents
    .capturePage(undefined, { stayHidden: true })
    .catch(() => undefined);
  return image?.isEmpty() === false ? image : undefined;
}

/** A page that builds itself from data is white until that has come. */
export const isWhite = (pixels: Buffer): boolean =>
  pixels[0] === 255 && pixels.subarray(1).equals(pixels.subarray(0, -1));

/** Calls back for each document that has come without an error, once it is worth a look. */
export function onDocument({ page, window: { contents } }: Widget, callback: () => void): void {
  let isAwaited = false;
  let timer: NodeJS.Timeout | undefined;
  const finish = (): void => {
    clearTimeout(timer);
    if (isAwaited && !contents.isDestroyed() && page.state.is !== 'failed') callback();
    isAwaited = false;
  };
  page.on('reached', ({ is }) => {
    clearTimeout(timer);
    isAwaited = is === 'loaded';
  });
  page.on('settled', finish);
  contents.on('dom-ready', () => (timer = setTimeout(finish, PARSED_MS)));
}

/** Resolves once the page is more than white, or `goesOn` gives false. Rejects if the page goes. */
export async function untilNotWhite(widget: Widget, goesOn: () => boolean): Promise<void> {
  for (let waits = 0; goesOn(); waits++) {
    await widget.window.untilComposed();
    const image = await capture(widget);
    if (image && !isWhite(image.toBitmap())) return;
    await sleep(WHITE_LOOK_MS * Math.min(waits + 1, 10));
  }
}

/** Resolves when Weston has the widget as it is now: its page or what covers that, and its bars. */
export async function untilDrawn(
  { store, widgets }: Pick<Core, 'store' | 'widgets'>,
  id: number,
): Promise<void> {
  // The change that shows the widget may still be on its way to the screen.
  await store.change((scene) => scene);
  const wanted = findWidget(store.scene, id);
  if (!wanted) return;
  const chrome = widgets.chrome()?.prepare(wanted, store.scene.screen);
  if (!isPageCovered(wanted)) await widgets.get(id).window.untilComposed();
  await chrome?.untilPainted();
  await chrome?.window.untilComposed();
}
