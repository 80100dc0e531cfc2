import { PNG } from 'pngjs';

/** Off the middle, so that it tells which way the picture is turned. */
export const LOGO = { x: 40, y: 60, width: 200, height: 100 };

/** A blue PNG file with a green logo. */
export function splashPicture({ width, height }: { width: number; height: number }) {
  const png = new PNG({ width, height });
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const inLogo =
        x >= LOGO.x && x < LOGO.x + LOGO.width && y >= LOGO.y && y < LOGO.y + LOGO.height;
      png.data.writeUInt32BE(inLogo ? 0x00ff00ff : 0x0000ffff, (y * width + x) * 4);
    }
  }
  return PNG.sync.write(png);
}
