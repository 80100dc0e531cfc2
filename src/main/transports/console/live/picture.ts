import { setImmediate as nextTurn } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import { nativeImage } from 'electron';
import type { Band, FrameUpdate } from '../../../../common/console-messages.ts';
import { sameSize, type Size } from '../../../../common/geometry.ts';
import type { Frame } from '../../../platform/compositor/frame.ts';

const PIXELS_A_BAND = 24_000;
/** A band ends where JPEG's blocks do, and so shows no seam. */
const BLOCK_ROWS = 16;
const QUALITY = 85;

interface KeptBand extends Band {
  checksum: number;
  version: number;
}

/** Overwrites the pixels. Chromium takes blue first. */
function encode(rgba: Buffer, width: number): Uint8Array<ArrayBuffer> {
  const pixels = new Int32Array(rgba.buffer, rgba.byteOffset, rgba.length / 4);
  for (let index = 0; index < pixels.length; index++) {
    const pixel = pixels[index] ?? 0;
    pixels[index] = (pixel & 0xff00ff00) | ((pixel & 0xff) << 16) | ((pixel >> 16) & 0xff);
  }
  const size = { width, height: pixels.length / width };
  return new Uint8Array(nativeImage.createFromBitmap(rgba, size).toJPEG(QUALITY));
}

/**
 * The screen, as bands of JPEG. Only those that change are encoded and sent, and since Electron
 * encodes on the main thread, calls can run between any two bands.
 */
export class Picture {
  version = 0;
  private size: Size = { width: 0, height: 0 };
  private bands: KeptBand[] = [];

  /** Overwrites the frame's pixels. Returns the milliseconds of work. */
  async update({ width, height, rgba }: Frame): Promise<number> {
    const earlier = sameSize(this.size, { width, height }) ? this.bands : [];
    const rows = BLOCK_ROWS * Math.max(1, Math.floor(PIXELS_A_BAND / width / BLOCK_ROWS));
    const version = this.version + 1;
    const bands: KeptBand[] = [];
    let workMs = 0;
    for (let y = 0; y < height; y += rows) {
      await nextTurn();
      const startedAt = performance.now();
      const pixels = rgba.subarray(4 * width * y, 4 * width * (y + rows));
      const [kept, checksum] = [earlier[bands.length], crc32(pixels)];
      bands.push(
        kept?.checksum === checksum ? kept : { y, checksum, version, jpeg: encode(pixels, width) },
      );
      workMs += performance.now() - startedAt;
    }
    [this.size, this.bands, this.version] = [{ width, height }, bands, version];
    return workMs;
  }

  since(version: number): FrameUpdate {
    return { ...this.size, bands: this.bands.filter((band) => band.version > version) };
  }
}
