// The checks of a call's arguments. Each throws the code and the sentence that the caller gets.
import { Code, MullionError } from '../../../common/codes.ts';
import type { Point, Size } from '../../../common/geometry.ts';
import { quote } from '../../../common/text.ts';

export const TOP_LAYER = 1000;
export const LAST_WORKSPACE = 1000;

const COLOUR_NAMES = new Map([
  ['white', '#fff'],
  ['black', '#000'],
  ['transparent', '#0000'],
]);

export function checkRange(
  name: string,
  value: number,
  [min, max]: readonly [number, number],
  code: number = Code.ERR_VALUE_OUTOFRANGE,
): void {
  if (!(value >= min && value <= max)) {
    throw new MullionError(code, `${name} must be from ${min} to ${max}, not ${value}.`);
  }
}

export function checkPoint({ x, y }: Point, screen: Size): void {
  checkRange('x', x, [0, screen.width - 1], Code.ERR_INVALID_COORDINATES);
  checkRange('y', y, [0, screen.height - 1], Code.ERR_INVALID_COORDINATES);
}

export function checkSize({ width, height }: Size, screen: Size): void {
  checkRange('width', width, [1, screen.width], Code.ERR_INVALID_WIDTH);
  checkRange('height', height, [1, screen.height], Code.ERR_INVALID_HEIGHT);
}

export function checkOpacity(opacity: number): void {
  checkRange('opacity', opacity, [0, 255], Code.ERR_INVALID_OPACITY);
}

export function checkLayer(layer: number): void {
  checkRange('layer', layer, [-TOP_LAYER, TOP_LAYER]);
}

export function checkWorkspace(workspace: number): void {
  checkRange('workspace', workspace, [0, LAST_WORKSPACE]);
}

/** Returns `#rrggbbaa`. */
export function parseBackground(text: string): string {
  const colour = text.trim().toLowerCase();
  const digits = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.exec(
    COLOUR_NAMES.get(colour) ?? colour,
  )?.[1];
  if (digits === undefined) {
    throw new MullionError(
      Code.ERR_VALUE_OUTOFRANGE,
      `background must be #rgb, #rgba, #rrggbb, #rrggbbaa, white, black or transparent, not ${quote(text)}.`,
    );
  }
  return `#${(digits.length <= 4 ? digits.replace(/./g, '$&$&') : digits).padEnd(8, 'f')}`;
}
