import { PNG } from 'pngjs';
import * as common from '../../src/common/picture.ts';

let lastScreenshot: Picture | undefined;

export class Picture extends common.Picture {
  /** Takes a PNG file, and decodes it unless the pixels are given. */
  constructor(
    readonly bytes: Uint8Array,
    pixels: common.Pixels = PNG.sync.read(Buffer.from(bytes)),
  ) {
    super(pixels);
  }

  /** A screen that is polled has mostly not changed, and is then not decoded again. */
  static ofScreenshot(file: Uint8Array) {
    if (!lastScreenshot || Buffer.compare(file, lastScreenshot.bytes) !== 0)
      lastScreenshot = new Picture(file, common.decodeScreenshot(file));
    return lastScreenshot;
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
