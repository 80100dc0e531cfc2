import { inflateSync } from 'node:zlib';
import type { Rectangle, Size } from './geometry.ts';

export interface Pixels extends Size {
  /** RGBA, in rows from the top. */
  data: Buffer;
}

const FILTER_SUB = 1;

/** Whether so many bytes are the same as those before them. Most rows of most screens are. */
export const repeats = (bytes: Buffer, at: number, length: number): boolean =>
  at >= length && bytes.compare(bytes, at - length, at, at, at + length) === 0;

/** Reads the one kind of PNG that Mullion writes, RGBA with the Sub filter, far quicker than pngjs. */
export function decodeScreenshot(png: Uint8Array): Pixels {
  const file = Buffer.from(png.buffer, png.byteOffset, png.length);
  const [width, height] = [file.readUInt32BE(16), file.readUInt32BE(20)];
  const parts = [];
  for (let at = 8, length; at < file.length; at += length + 12) {
    length = file.readUInt32BE(at);
    if (file.toString('latin1', at + 4, at + 8) === 'IDAT')
      parts.push(file.subarray(at + 8, at + 8 + length));
  }
  const rowBytes = width * 4;
  const chunkSize = (rowBytes + 1) * height + 64;
  const rows = inflateSync(Buffer.concat(parts), { chunkSize });
  const data = Buffer.allocUnsafeSlow(rowBytes * height);
  const pixels = new Int32Array(data.buffer);
  for (let y = 0, row = 0; y < height; y++, row += width) {
    const start = y * (rowBytes + 1);
    if (rows[start] !== FILTER_SUB) throw new Error(`The screenshot has filter ${rows[start]}.`);
    if (repeats(rows, start, rowBytes + 1)) {
      pixels.copyWithin(row, row - width, row);
      continue;
    }
    rows.copy(data, y * rowBytes, start + 1, start + 1 + rowBytes);
    // Adds each pixel's left neighbour to it, four bytes at once with no carry between them.
    for (let at = row + 1; at < row + width; at++) {
      const left = pixels[at - 1] ?? 0;
      const own = pixels[at] ?? 0;
      pixels[at] = ((left & 0x7f7f7f7f) + (own & 0x7f7f7f7f)) ^ ((left ^ own) & 0x80808080);
    }
  }
  return { width, height, data };
}

export class Picture {
  constructor(private readonly pixels: Pixels) {}

  equals(other: Picture): boolean {
    return this.pixels.data.equals(other.pixels.data);
  }

  get size(): Size {
    return { width: this.pixels.width, height: this.pixels.height };
  }

  rgb(x: number, y: number): number[] {
    const { width, data } = this.pixels;
    const at = (y * width + x) * 4;
    return [data[at] ?? NaN, data[at + 1] ?? NaN, data[at + 2] ?? NaN];
  }

  colour(x: number, y: number): string {
    const at = (y * this.pixels.width + x) * 4;
    return `#${this.pixels.data.toString('hex', at, at + 3)}`;
  }

  /** The smallest rectangle around the pixels that match, or undefined if none does. */
  bounds(matches: (rgb: number) => boolean): Rectangle | undefined {
    const { width, height, data } = this.pixels;
    const view = new DataView(data.buffer, data.byteOffset, data.length);
    let lastRgb = -1;
    let isMatch = false;
    // Most pixels have the colour of the one before.
    const isHit = (x: number, y: number): boolean => {
      const rgb = view.getUint32((y * width + x) * 4) >>> 8;
      if (rgb !== lastRgb) isMatch = matches((lastRgb = rgb));
      return isMatch;
    };
    let [left, top, right, bottom] = [width, height, -1, -1];
    for (let y = 0; y < height; y++) {
      if (repeats(data, y * width * 4, width * 4)) {
        if (bottom === y - 1) bottom = y;
        continue;
      }
      let [first, last] = [0, width - 1];
      while (first < width && !isHit(first, y)) first++;
      if (first === width) continue;
      while (last > right && !isHit(last, y)) last--;
      [left, right] = [Math.min(left, first), Math.max(right, last)];
      [top, bottom] = [Math.min(top, y), y];
    }
    if (right < 0) return undefined;
    return { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
  }
}
