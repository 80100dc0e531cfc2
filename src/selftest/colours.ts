// Says in words what a screenshot shows.
import type { Point, Rectangle } from '../common/geometry.ts';
import type { Picture } from '../common/picture.ts';

/** As in CSS, except that green is CSS's lime. */
const COLOURS = {
  black: 0x000000,
  white: 0xffffff,
  red: 0xff0000,
  green: 0x00ff00,
  blue: 0x0000ff,
  yellow: 0xffff00,
  /** Half red and half blue. */
  purple: 0x800080,
};

export type Colour = keyof typeof COLOURS;

/** A screen with 16 bits a pixel is up to 8 off. */
const TOLERANCE = 10;

const isNear = (one: number, other: number): boolean =>
  Math.abs((one >> 16) - (other >> 16)) <= TOLERANCE &&
  Math.abs(((one >> 8) & 255) - ((other >> 8) & 255)) <= TOLERANCE &&
  Math.abs((one & 255) - (other & 255)) <= TOLERANCE;

/** The colour's name, or else `#rrggbb`. */
export function colourAt(picture: Picture, { x, y }: Point): string {
  const hex = picture.colour(x, y);
  const rgb = parseInt(hex.slice(1), 16);
  return Object.entries(COLOURS).find(([, known]) => isNear(rgb, known))?.[0] ?? hex;
}

export const boundsOf = (picture: Picture, colour: Colour): Rectangle | undefined =>
  picture.bounds((rgb) => isNear(rgb, COLOURS[colour]));

/** Where each colour is: the rectangle around all of it, or undefined for nowhere. */
export type Layout = Partial<Record<Colour, Rectangle | undefined>>;

export const describeLayout = (layout: Layout): string =>
  Object.entries<Rectangle | undefined>(layout)
    .map(([colour, at]) =>
      at ? `${colour} ${at.width}x${at.height} at ${at.x},${at.y}` : `no ${colour}`,
    )
    .join(' and ');

/** Finds the colours that the given layout names. */
export const findLayout = (picture: Picture, like: Layout): Layout =>
  Object.fromEntries(Object.keys(like).map((name) => [name, boundsOf(picture, name as Colour)]));
