import { expect, test } from 'vitest';
import { toPicture, toScene } from './mapping.ts';

/** A design size of 16:9 on a 4:3 screen. */
const VIEW = {
  screen: { width: 1600, height: 900 },
  pixels: { width: 800, height: 600 },
  viewport: { x: 0, y: 75, width: 800, height: 450 },
};

test('the bars around a design size are no part of its coordinates', () => {
  expect(toScene(VIEW, { x: 0, y: 0.125 })).toEqual({ x: 0, y: 0 });
  expect(toPicture(VIEW, { x: 1600, y: 900 })).toEqual({ x: 1, y: 0.875 });
});

test('on a magnified screen, a point is the one that is seen there', () => {
  const view = { ...VIEW, zoom: { factor: 2, centre: { x: 400, y: 450 } } };
  expect(toScene(view, { x: 1, y: 0.5 })).toEqual({ x: 1000, y: 450 });
  expect(toPicture(view, { x: 1000, y: 450 })).toEqual({ x: 1, y: 0.5 });
});
