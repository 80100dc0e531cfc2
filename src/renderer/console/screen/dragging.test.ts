import { expect, test } from 'vitest';
import { drag } from './dragging.ts';

const SCREEN = { width: 800, height: 600 };
const WINDOW = { x: 100, y: 100, width: 200, height: 100, scale: 1 };

test('a window cannot be dragged out of reach', () => {
  expect(drag(WINDOW, 'whole', { x: 5000, y: -5000 }, SCREEN)).toEqual({ x: 784, y: -84 });
});

test('a corner leaves the opposite one where it is, also when it is dragged past that', () => {
  const near = drag(WINDOW, 'top-left', { x: 50, y: -20 }, SCREEN);
  expect(near).toEqual({ x: 150, y: 80, width: 150, height: 120 });
  const past = drag(WINDOW, 'top-left', { x: 500, y: 500 }, SCREEN);
  expect(past).toEqual({ x: 284, y: 184, width: 16, height: 16 });
});

test("a scaled window's corner follows the pointer", () => {
  const grown = drag({ ...WINDOW, scale: 0.5 }, 'bottom-left', { x: -10, y: 10 }, SCREEN);
  expect(grown).toEqual({ x: 90, y: 100, width: 220, height: 120 });
});
