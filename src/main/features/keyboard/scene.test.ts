import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addWidget } from '../../core/scene/changes.ts';
import { measureBars, pageAreaOf, showBar } from '../../core/scene/chrome.ts';
import { emptyScene, getWindow } from '../../core/scene/scene.ts';
import { switchWorkspace } from '../../core/scene/workspaces.ts';
import { addKeyboard, asShown, keyboardRectangle, showsKeyboard } from './scene.ts';

const between = (min: number, max: number) => fc.integer({ min, max });

const scenes = fc
  .constantFrom(
    { width: 1280, height: 720 },
    { width: 3840, height: 2160 },
    { width: 1080, height: 1920 },
  )
  .chain((screen) =>
    fc
      .record({
        x: between(0, screen.width - 1),
        y: between(0, screen.height - 1),
        width: between(1, screen.width),
        height: between(1, screen.height),
      })
      .map((rectangle) => addWidget(emptyScene(screen), { url: '', rectangle })),
  );

test('a field is on the screen and above the keyboard, wherever it is in its widget', () => {
  fc.assert(
    fc.property(scenes, between(0, 100), (scene, percent) => {
      const { width, height } = getWindow(scene, 1);
      const field = {
        x: 0,
        y: Math.floor((Math.max(0, height - 40) * percent) / 100),
        width,
        height: Math.min(height, 40),
      };
      const typing = { ...scene, activeField: { widget: 1, field, recenter: true } };
      const top = getWindow(asShown(typing), 1).y + field.y;
      expect(top).toBeGreaterThanOrEqual(0);
      expect(top + field.height).toBeLessThanOrEqual(keyboardRectangle(typing).y);
    }),
  );
});

test('the bars leave a page of any widget room', () => {
  fc.assert(
    fc.property(scenes, fc.subarray(['location', 'history', 'menu'] as const), (scene, bars) => {
      const widget = getWindow(
        bars.reduce((next, bar) => showBar(next, 1, bar, true), scene),
        1,
      );
      const page = pageAreaOf(widget, scene.screen);
      expect(page.height).toBeGreaterThanOrEqual(Math.max(1, widget.height * 0.45));
      expect(page.height + measureBars(widget, scene.screen).height).toBe(widget.height);
    }),
  );
});

test.each([0, 1])('a keyboard with parent %d stays behind in its workspace', (parent) => {
  const scene = addKeyboard(
    addWidget(emptyScene({ width: 800, height: 600 }), { url: '' }),
    { x: 0, y: 0 },
    parent,
  );
  expect([showsKeyboard(scene), showsKeyboard(switchWorkspace(scene, 2))]).toEqual([true, false]);
});
