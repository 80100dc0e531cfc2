import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addWidget } from './changes.ts';
import * as chrome from './chrome.ts';
import { updateWidget } from './edit.ts';
import { emptyScene, getWidget } from './scene.ts';

const SCREEN = { width: 800, height: 600 };
const rectangle = { x: 50, y: 40, width: 700, height: 400 };
const SCENE = addWidget(emptyScene(SCREEN), { url: '', rectangle });
const withBars = (...bars) =>
  bars.reduce((scene, bar) => chrome.showBar(scene, 1, bar, true), SCENE);
const widgetWith = (...bars) => getWidget(withBars(...bars), 1);

test.each([
  [[], 0],
  [['location'], 63],
  [['history'], 63],
  [['menu'], 63],
  [['history', 'location'], 63],
  [['history', 'location', 'menu'], 118],
])('the bars %j take %i pixels from the page', (bars, taken) => {
  const area = { x: 0, y: taken, width: 700, height: 400 - taken };
  expect(chrome.pageAreaOf(widgetWith(...bars), SCREEN)).toEqual(area);
});

test('the bars of a full-screen widget keep clear of the edges that a TV may crop', () => {
  const metrics = chrome.measureBars({ ...widgetWith('menu'), ...SCREEN }, SCREEN);
  expect(metrics).toMatchObject({ side: 32, top: 18, height: 18 + 63 });
});

test('at any size, the page keeps some room, and the chrome has some', () => {
  const size = fc.record({
    width: fc.integer({ min: 1, max: SCREEN.width }),
    height: fc.integer({ min: 1, max: SCREEN.height }),
  });
  const bars = fc.subarray(['history', 'location', 'menu'], { minLength: 1 });
  const property = fc.property(size, bars, (size, bars) => {
    const widget = { ...widgetWith(...bars), ...size };
    const page = chrome.pageAreaOf(widget, SCREEN);
    expect(page.height).toBeGreaterThan(0);
    expect(page.y + page.height).toBe(size.height);
    expect(chrome.chromeAreaOf(widget, SCREEN).height).toBe(Math.max(page.y, 1));
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  [{ hasDialog: true }, true],
  [{ error: { is: 'crashed' } }, false],
])('with %j the chrome covers the widget; that it has the keys is %s', (change, hasKeys) => {
  const widget = { ...widgetWith('menu'), ...change };
  expect(chrome.chromeAreaOf(widget, SCREEN).height).toBe(400);
  expect(chrome.chromeHasKeys(widget)).toBe(hasKeys);
  expect(chrome.hasChrome({ ...widgetWith(), ...change })).toBe(true);
});

test('the keys go back to the page with the last bar', () => {
  let scene = updateWidget(withBars('menu', 'history'), 1, { barsHaveKeys: true });
  for (const [bar, remains] of [
    ['menu', true],
    ['history', false],
  ]) {
    scene = chrome.showBar(scene, 1, bar, false);
    const widget = getWidget(scene, 1);
    expect([chrome.chromeHasKeys(widget), chrome.hasChrome(widget)]).toEqual([remains, remains]);
  }
});

test('bars make a clear background white, and leave any other', () => {
  const widgets = [
    widgetWith(),
    widgetWith('menu'),
    { ...widgetWith('menu'), background: '#12345678' },
  ];
  expect(widgets.map((one) => chrome.backgroundOf(one))).toEqual([
    '#00000000',
    '#ffffffff',
    '#12345678',
  ]);
});
