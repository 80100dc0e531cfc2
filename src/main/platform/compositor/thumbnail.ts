import { nativeImage } from 'electron';
import type { Size } from '../../../common/geometry.ts';
import type { Frame } from './frame.ts';

/** Each pixel is the mean of up to this many across and down, so a large screen costs no more. */
const MAX_SAMPLES = 4;
const QUALITY = 75;

/** Gives blue first, as Chromium takes it. A frame is never enlarged. */
export function shrink(frame: Frame, maxWidth: number): Size & { bgra: Buffer } {
  const { rgba } = frame;
  const width = Math.min(maxWidth, frame.width);
  const height = Math.max(1, Math.round((frame.height * width) / frame.width));
  const samples = Math.min(MAX_SAMPLES, Math.ceil(frame.width / width));
  const offsets = (count: number, length: number, bytes: number): Uint32Array =>
    Uint32Array.from(
      { length: count },
      (_, at) => Math.floor(((at + 0.5) * length) / count) * bytes,
    );
  const columns = offsets(width * samples, frame.width, 4);
  const rows = offsets(height * samples, frame.height, 4 * frame.width);
  const bgra = Buffer.alloc(4 * width * height, 0xff);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++, to += 4) {
      let red = 0;
      let green = 0;
      let blue = 0;
      for (let row = y * samples; row < (y + 1) * samples; row++) {
        for (let column = x * samples; column < (x + 1) * samples; column++) {
          const from = (rows[row] ?? 0) + (columns[column] ?? 0);
          red += rgba[from] ?? 0;
          green += rgba[from + 1] ?? 0;
          blue += rgba[from + 2] ?? 0;
        }
      }
      bgra[to] = blue / samples ** 2;
      bgra[to + 1] = green / samples ** 2;
      bgra[to + 2] = red / samples ** 2;
    }
  }
  return { width, height, bgra };
}

export function encodeThumbnail(frame: Frame, maxWidth: number): Buffer {
  const { bgra, ...size } = shrink(frame, maxWidth);
  return nativeImage.createFromBitmap(bgra, size).toJPEG(QUALITY);
}
