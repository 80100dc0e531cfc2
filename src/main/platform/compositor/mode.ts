import type { Size } from '../../../common/geometry.ts';

export interface Mode extends Size {
  millihertz: number;
}

export interface Modes {
  current: Mode;
  preferred: Mode;
  all: Mode[];
}

/** Such as `1920x1080@50` or `1920x1080@59.94`. */
export const nameOfMode = ({ width, height, millihertz }: Mode): string =>
  `${width}x${height}@${Math.round(millihertz / 10) / 100}`;

export const namesOfModes = (modes?: Modes): string[] => [...new Set(modes?.all.map(nameOfMode))];

/** Reads the shell's `modes` event. Undefined while no screen is connected. */
export function readModes(bytes: Uint8Array): Modes | undefined {
  const numbers = new Int32Array(Uint8Array.from(bytes).buffer);
  const [current, preferred, ...all] = Array.from({ length: numbers.length / 3 }, (_, index) => {
    const [width = 0, height = 0, millihertz = 0] = numbers.subarray(index * 3);
    return { width, height, millihertz };
  });
  return current && preferred && { current, preferred, all };
}
