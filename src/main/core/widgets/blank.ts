import { endsWithin } from '../../../common/waiting.ts';
import type { Widget } from './widget.ts';

/** A page that waits for a style sheet has no frame to capture. */
const CAPTURE_MS = 1000;
const PIXEL_BYTES = 4;

/** Whether the widget's page shows nothing but one colour. */
export async function isBlank({ window }: Widget): Promise<boolean> {
  const capture = window.contents.capturePage(undefined, { stayHidden: true });
  const image = (await endsWithin(capture, CAPTURE_MS)) && (await capture.catch(() => undefined));
  if (!image) return true;
  const pixels = image.toBitmap();
  return pixels.subarray(PIXEL_BYTES).equals(pixels.subarray(0, -PIXEL_BYTES));
}
