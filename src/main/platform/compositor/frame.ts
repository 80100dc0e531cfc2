import { PassThrough } from 'node:stream';
import type { Size } from '../../../common/geometry.ts';

export interface Frame extends Size {
  number: number;
  rgba: Buffer;
}

const HEADER_BYTES = 12;
/** PNG's "Sub" filter, alone: choosing the best for each row would hold up the main thread. */
const FILTER_SUB = 1;

/** Reads the file that the shell's `capture` writes. */
export function parseFrame(file: Buffer): Frame {
  const [width = 0, height = 0, number = 0] = new Uint32Array(
    Uint8Array.from(file.subarray(0, HEADER_BYTES)).buffer,
  );
  return { width, height, number, rgba: file.subarray(HEADER_BYTES) };
}

/** Compresses on another thread, which Electron's nativeImage does not. */
export async function encodePng({ width, height, rgba }: Frame): Promise<Buffer> {
  const { PNG } = await import('pngjs');
  const { buffer } = await import('node:stream/consumers');
  const png = new PNG({ filterType: FILTER_SUB, deflateLevel: 3, deflateStrategy: 0 });
  Object.assign(png, { width, height, data: rgba });
  return buffer(png.pack().pipe(new PassThrough()));
}
