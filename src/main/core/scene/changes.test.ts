import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MullionError } from '../../../common/codes.ts';
import * as changes from './changes.ts';
import { changeDisplay } from './display.ts';
import { emptyScene, focusOf, getWindow } from './scene.ts';

const SEED = 20261221;
const SCREEN = { width: 1280, height: 720 };

const id = fc.integer({ min: 0, max: 6 });
const number = fc.oneof(
  { weight: 8, arbitrary: fc.nat(700) },
  { weight: 1, arbitrary: fc.maxSafeInteger() },
);
const rectangle = fc.record({ x: number, y: number, width: number, height: number });
const widget = fc.record(
  {
    url: fc.constant('about:blank'),
    rectangle,
    opacity: fc.nat(270),
    visible: fc.boolean(),
    layer: fc.integer({ min: -1, max: 1 }),
    focusable: fc.boolean(),
  },
  { requiredKeys: ['url'] },
);
const step = (name, ...args) => fc.tuple(fc.constant(name), ...args);
const anyStep = fc.oneof(
  step('addWidget', widget),
  step('addWidget', widget),
  step('removeWindow', id),
  step('moveWindow', id, rectangle),
  step('resizeWindow', id, rectangle),
  step('fadeWindow', id, number),
  step('makeFullScreen', id),
  step('showWindow', id, fc.boolean()),
  step('focusWindow', id),
);

function deepFreeze(value) {
  if (typeof value === 'object') Object.values(Object.freeze(value)).forEach(deepFreeze);
  return value;
}

/** Calls `check` after each valid step of many random sequences. */
function forEveryStep(check) {
  const property = fc.property(fc.array(anyStep, { maxLength: 60, size: 'max' }), (steps) => {
    let scene = emptyScene(SCREEN);
    for (const [name, ...args] of steps) {
      const before = deepFreeze(scene);
      try {
        scene = changes[name](before, ...args);
      } catch (error) {
        expect(error).toBeInstanceOf(MullionError);
        continue;
      }
      check({ before, scene, name, target: name === 'addWidget' ? before.nextId : args[0] });
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 200 });
}

const idsOf = (windows) => windows.map((window) => window.id);

test('every window is in range, ordered by layer, and has an id of its own', () => {
  forEveryStep(({ before, scene }) => {
    const layers = scene.windows.map(({ layer }) => layer);
    expect(layers).toEqual(layers.toSorted((a, b) => a - b));
    expect(new Set(idsOf(scene.windows)).size).toBe(scene.windows.length);
    expect(scene.nextId).toBeGreaterThanOrEqual(before.nextId);
    const wrong = scene.windows.filter(
      (w) =>
        !(w.id >= 1 && w.id < scene.nextId && w.opacity >= 0 && w.opacity <= 255) ||
        !(w.x >= 0 && w.x < 1280 && w.y >= 0 && w.y < 720) ||
        !(w.width >= 1 && w.width <= 1280 && w.height >= 1 && w.height <= 720) ||
        (w.fullScreen && (w.x + w.y !== 0 || w.width + w.height !== 2000)),
    );
    expect(wrong).toEqual([]);
    expect(JSON.parse(JSON.stringify(scene))).toEqual(scene);
  });
});

test('a visible, focusable window has the focus whenever there is one, and keeps it until told', () => {
  forEveryStep(({ before, scene, name, target }) => {
    const candidates = idsOf(scene.windows.filter((w) => w.visible && w.focusable));
    if (['addWidget', 'focusWindow'].includes(name) && candidates.includes(target)) {
      expect(focusOf(scene)).toBe(target);
    } else if (candidates.includes(focusOf(before))) {
      expect(focusOf(scene)).toBe(focusOf(before));
    } else {
      expect(candidates.length > 0 ? candidates : [undefined]).toContain(focusOf(scene));
    }
  });
});

test('a change touches no other window, nor their order', () => {
  forEveryStep(({ before, scene, target }) => {
    const others = ({ windows }) => windows.filter((window) => window.id !== target);
    expect(others(scene)).toEqual(others(before));
  });
});

test('only full-screen windows follow the screen', () => {
  const place = { x: 1, y: 2, width: 3, height: 4 };
  let scene = changes.addWidget(emptyScene(SCREEN), { url: 'about:blank' });
  scene = changes.addWidget(scene, { url: 'about:blank', rectangle: place });
  scene = changeDisplay(scene, { size: { width: 1920, height: 1080 } });
  expect(scene.windows).toMatchObject([{ width: 1920, height: 1080 }, place]);
});

test.each([
  ['white', '#ffffffff'],
  [' #F80 ', '#ff8800ff'],
  ['#f808', '#ff880088'],
  ['#123456', '#123456ff'],
  ['transparent', '#00000000'],
])('the background %j is %s', (background, colour) => {
  const scene = changes.addWidget(emptyScene(SCREEN), { url: 'about:blank', background });
  expect(getWindow(scene, 1).background).toBe(colour);
});
