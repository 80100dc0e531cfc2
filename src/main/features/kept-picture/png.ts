import { crc32 } from 'node:zlib';
import type { Size } from '../../../common/geometry.ts';
import { encodePng } from '../../platform/compositor/frame.ts';

const START = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex');
const SIGNATURE_BYTES = 8;
/** A chunk's length, type and checksum. */
const FRAME_BYTES = 12;

/** Undefined unless every chunk is there and has its checksum. Chromium would show half a picture. */
export function sizeOfWholePng(file: Buffer): (Size & { checksum: number }) | undefined {
  if (!file.subarray(0, START.length).equals(START)) return;
  for (let at = SIGNATURE_BYTES; at + FRAME_BYTES <= file.length;) {
    const end = at + 8 + file.readUInt32BE(at);
    if (end + 4 > file.length || crc32(file.subarray(at + 4, end)) !== file.readUInt32BE(end))
      return;
    if (file.toString('latin1', at + 4, at + 8) === 'IEND')
      return { width: file.readUInt32BE(16), height: file.readUInt32BE(20), checksum: crc32(file) };
    at = end + 4;
  }
  return undefined;
}

/** Takes Chromium's pixels, B, G, R and A with the colours multiplied by A, and spoils them. */
export function encodeBitmap(pixels: Buffer, size: Size): Promise<Buffer> {
  for (let at = 0; at < pixels.length; at += 4) {
    const factor = 255 / (pixels[at + 3] ?? 255);
    const blue = pixels[at] ?? 0;
    pixels[at] = (pixels[at + 2] ?? 0) * factor;
    pixels[at + 1] = (pixels[at + 1] ?? 0) * factor;
    pixels[at + 2] = blue * factor;
  }
  return encodePng({ ...size, number: 0, rgba: pixels });
}
