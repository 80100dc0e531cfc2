import { expect, test } from 'vitest';
import { attachedPartsOf, attachWindow, followAttachments } from './attachments.ts';
import * as changes from './changes.ts';
import { addProgram } from './programs.ts';
import { emptyScene, getWindow } from './scene.ts';

const PROGRAM = { appId: '', title: '', pid: 1, size: { width: 10, height: 10 }, isDialog: false };
const VIDEO = { x: -50, y: 20, width: 200, height: 100 };
const order = (scene) => scene.windows.map(({ id }) => id);
const after = (scene, change, ...args) => followAttachments(change(scene, ...args));

function attached() {
  let scene = emptyScene({ width: 800, height: 600 });
  const rectangle = { x: 100, y: 100, width: 400, height: 300 };
  scene = changes.addWidget(scene, { url: 'about:blank' });
  scene = changes.addWidget(scene, { url: 'about:blank', rectangle, layer: 2, opacity: 51 });
  scene = addProgram(scene, PROGRAM);
  expect(order(scene)).toEqual([3, 1, 2]);
  return after(scene, attachWindow, 3, { widget: 2, rectangle: VIDEO, seen: VIDEO });
}

test('an attached window lies just beneath its widget, also with the focus, and is cropped to it', () => {
  const scene = after(attached(), changes.focusWindow, 3);
  expect(order(scene)).toEqual([1, 3, 2]);
  expect(getWindow(scene, 3)).toMatchObject({ x: 50, y: 120, width: 200, layer: 2 });
  expect(
    attachedPartsOf(getWindow(scene, 3).attachment, getWindow(scene, 2), scene.screen),
  ).toEqual({
    area: VIDEO,
    clip: { x: 0, y: 20, width: 150, height: 100 },
  });
});

test('it stays where it was when its widget goes', () => {
  const scene = after(attached(), changes.removeWindow, 2);
  expect(getWindow(scene, 3)).toMatchObject({ x: 50, y: 120, attachment: undefined });
});

test('a rule for a larger screen is made to fit this one', () => {
  const scene = addProgram(emptyScene({ width: 800, height: 600 }), PROGRAM, {
    x: 1500,
    width: 1920,
  });
  expect(getWindow(scene, 1)).toMatchObject({ x: 799, y: 295, width: 800, height: 10 });
});
