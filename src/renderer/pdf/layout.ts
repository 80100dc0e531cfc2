// How large a page is shown.
import type { Size } from '../../common/geometry.ts';

/** A zoom that enlarges by less than this would seem to do nothing. */
const MIN_STEP = 1.25;
/** 48 MB. A larger page is drawn coarser, and enlarged. */
const MAX_PIXELS = 12_000_000;
const MAX_SIDE = 16_384;

/** Each zoom is a step of OK: the whole page, and then its width or twice its size. */
export function scaleOf(page: Size, view: Size, isZoomed: boolean): number {
  const width = view.width / page.width;
  const whole = Math.min(width, view.height / page.height);
  if (!isZoomed) return whole;
  return width >= whole * MIN_STEP ? width : whole * 2;
}

/** Canvas pixels for each CSS pixel of a page that is shown at that size. */
export const densityOf = ({ width, height }: Size, screenDensity: number): number =>
  Math.min(
    screenDensity,
    Math.sqrt(MAX_PIXELS / (width * height)),
    MAX_SIDE / Math.max(width, height),
  );
