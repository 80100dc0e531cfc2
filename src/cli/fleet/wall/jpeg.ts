export const MAX_JPEG_BYTES = 2 ** 20;
/** A small file can ask a web browser for gigabytes of pixels. */
const MAX_SIDE = 4096;

const START_OF_IMAGE = 0xffd8;
/** Baseline, extended and progressive: the frames that web browsers decode. */
const FRAMES = [0xffc0, 0xffc1, 0xffc2];

/** Tables, restart intervals, applications' data and comments, each with a length. */
const mayPrecedeFrame = (marker: number): boolean =>
  [0xffc4, 0xffdb, 0xffdd, 0xfffe].includes(marker) || (marker >= 0xffe0 && marker <= 0xffef);

/** Gives the picture in base64 of our own making, or nothing unless it is a JPEG of a modest size. */
export function checkJpeg(base64: unknown): string | undefined {
  if (typeof base64 !== 'string' || base64.length > (MAX_JPEG_BYTES * 4) / 3) return;
  const file = Buffer.from(base64, 'base64');
  if (file.length < 2 || file.readUInt16BE(0) !== START_OF_IMAGE) return;
  for (let at = 2; at + 9 <= file.length; at += 2 + file.readUInt16BE(at + 2)) {
    const marker = file.readUInt16BE(at);
    if (mayPrecedeFrame(marker)) continue;
    const sides = [file.readUInt16BE(at + 5), file.readUInt16BE(at + 7)];
    const isModest = FRAMES.includes(marker) && sides.every((side) => side > 0 && side <= MAX_SIDE);
    return isModest ? file.toString('base64') : undefined;
  }
  return undefined;
}
