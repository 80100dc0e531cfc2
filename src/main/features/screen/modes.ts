// The rules for the names of modes, and for choosing among a screen's.
import { sameSize, type Size } from '../../../common/geometry.ts';
import type { Mode } from '../../platform/compositor/mode.ts';

/** With no rate, any will do. */
export type Wanted = (Size & { hertz?: number }) | 'preferred';

export const MODE_FORM = 'like 1920x1080@50 or 1920x1080, or preferred';

/** So 60 also names 59.94. */
const SAME_RATE_HZ = 0.5;

export function parseMode(text: string): Wanted | undefined {
  const typed = text.trim().toLowerCase();
  if (typed === 'preferred' || typed === '') return 'preferred';
  const [, width, height, rate] =
    /^([1-9]\d{1,4})[x\u00d7]([1-9]\d{1,4})(?:(?:@|p)([1-9]\d{0,2}(?:\.\d{1,3})?)(?: ?hz)?)?$/.exec(
      typed,
    ) ?? [];
  if (width === undefined) return;
  return { width: Number(width), height: Number(height), hertz: rate ? Number(rate) : undefined };
}

/** The size counts first, and then the rate. The preferred mode must be among the modes. */
export function nearestMode(wanted: Wanted, all: readonly Mode[], preferred: Mode): Mode {
  if (wanted === 'preferred') return preferred;
  const { width, height, hertz = preferred.millihertz / 1000 } = wanted;
  const sizeGap = (mode: Mode): number =>
    Math.abs(Math.log(mode.width / width)) + Math.abs(Math.log(mode.height / height));
  const rateGap = (mode: Mode): number => Math.abs(mode.millihertz / 1000 - hertz);
  const [nearest = preferred] = all.toSorted(
    (a, b) => sizeGap(a) - sizeGap(b) || rateGap(a) - rateGap(b),
  );
  return nearest;
}

export const fits = (mode: Mode, wanted: Wanted): boolean =>
  wanted === 'preferred' ||
  (sameSize(mode, wanted) &&
    (wanted.hertz === undefined || Math.abs(mode.millihertz / 1000 - wanted.hertz) < SAME_RATE_HZ));
