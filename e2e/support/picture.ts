import { PNG } from 'pngjs';
import * as common from '../../src/common/picture.ts';

export class Picture extends common.Picture {
  /** Takes a PNG file, and decodes it unless the pixels are given. */
  constructor(
    readonly bytes: Uint8Array,
    pixels: common.Pixels = PNG.sync.read(Buffer.from(bytes)),
  ) {
    super(pixels);
  }

  static ofScreenshot(file: Uint8Array) {
    return new Picture(file, common.decodeScreenshot(file));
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
