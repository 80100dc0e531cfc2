import { promisify } from 'node:util';
import { crc32, deflate } from 'node:zlib';
import type { Size } from '../../../common/geometry.ts';
import { repeats } from '../../../common/picture.ts';

export interface Frame extends Size {
  number: number;
  rgba: Buffer;
}

const HEADER_BYTES = 12;
const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
const EIGHT_BIT_RGBA = [8, 6, 0, 0, 0];
/** PNG's "Sub" filter, alone: choosing the best for each row would hold up the main thread. */
const FILTER_SUB = 1;

/** Reads the file that the shell's `capture` writes. */
export function parseFrame(file: Buffer): Frame {
  const [width = 0, height = 0, number = 0] = new Uint32Array(
    Uint8Array.from(file.subarray(0, HEADER_BYTES)).buffer,
  );
  return { width, height, number, rgba: file.subarray(HEADER_BYTES) };
}

/** Takes each pixel's left neighbour from it, four bytes at once with no borrow between them. */
function filterRows({ width, height, rgba }: Frame): Buffer {
  const rowBytes = width * 4;
  const rows = Buffer.allocUnsafeSlow((rowBytes + 1) * height);
  const source = new DataView(rgba.buffer, rgba.byteOffset, rgba.length);
  const target = new DataView(rows.buffer);
  for (let y = 0; y < height; y++) {
    let [from, to] = [y * rowBytes, y * (rowBytes + 1)];
    if (repeats(rgba, from, rowBytes)) {
      rows.copyWithin(to, to - rowBytes - 1, to);
      continue;
    }
    rows[to++] = FILTER_SUB;
    for (let x = 0, left = 0; x < width; x++, from += 4, to += 4) {
      const own = source.getInt32(from, true);
      const difference = ((own | 0x80808080) - (left & 0x7f7f7f7f)) ^ ((own ^ ~left) & 0x80808080);
      target.setInt32(to, difference, true);
      left = own;
    }
  }
  return rows;
}

function word(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function chunk(type: string, ...parts: Buffer[]): Buffer[] {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return [word(body.length - type.length), body, word(crc32(body))];
}

/**
 * Compresses on another thread, which Electron's nativeImage does not. pngjs does, but its filter
 * holds up the main thread many times as long as this one.
 */
export async function encodePng(frame: Frame): Promise<Buffer> {
  const compressed = await promisify(deflate)(filterRows(frame), { level: 3, chunkSize: 2 ** 18 });
  return Buffer.concat([
    SIGNATURE,
    ...chunk('IHDR', word(frame.width), word(frame.height), Buffer.from(EIGHT_BIT_RGBA)),
    ...chunk('IDAT', compressed),
    ...chunk('IEND'),
  ]);
}
