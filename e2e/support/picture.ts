import { PNG } from 'pngjs';

export class Picture {
  private readonly png: { width: number; height: number; data: Buffer };

  /** Takes a PNG file, or with a size the pixels themselves. */
  constructor(
    readonly bytes: Uint8Array,
    size?: { width: number; height: number },
  ) {
    const data = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.png = size ? { ...size, data } : PNG.sync.read(data);
  }

  equals(other: Picture) {
    return this.png.data.equals(other.png.data);
  }

  get size() {
    return { width: this.png.width, height: this.png.height };
  }

  rgb(x: number, y: number) {
    const offset = (y * this.png.width + x) * 4;
    return [...this.png.data.subarray(offset, offset + 3)];
  }

  colour(x: number, y: number) {
    return `#${Buffer.from(this.rgb(x, y)).toString('hex')}`;
  }

  /** The smallest rectangle around the pixels that match, or undefined if none does. */
  bounds(matches: (rgb: number) => boolean) {
    const { width, height, data } = this.png;
    let [left, top, right, bottom] = [width, height, -1, -1];
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        if (!matches(data.readUIntBE((y * width + x) * 4, 3))) continue;
        [left, right] = [Math.min(left, x), Math.max(right, x)];
        [top, bottom] = [Math.min(top, y), y];
      }
    }
    if (right < 0) return undefined;
    return { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
  }

  boundsOf(colour: string) {
    const wanted = parseInt(colour.slice(1), 16);
    return this.bounds((rgb) => rgb === wanted);
  }

  boundsOfAllBut(colour: string) {
    const unwanted = parseInt(colour.slice(1), 16);
    return this.bounds((rgb) => rgb !== unwanted);
  }
}
