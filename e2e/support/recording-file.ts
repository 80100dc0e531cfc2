import { readFileSync, rmSync } from 'node:fs';
import { Picture } from './picture.ts';

const HEADER_BYTES = 24;

/** Reads a recording, and deletes it. */
export function takeFrames(path: string) {
  const file = readFileSync(path);
  rmSync(path);
  const frames: (Picture & { time: number })[] = [];
  for (let at = 0; at < file.length;) {
    const [time = 0, width = 0, height = 0] = [0, 8, 16].map((offset) =>
      file.readDoubleLE(at + offset),
    );
    const pixels = file.subarray(at + HEADER_BYTES, (at += HEADER_BYTES + width * height * 4));
    frames.push(Object.assign(new Picture(pixels, { width, height, data: pixels }), { time }));
  }
  return frames;
}
