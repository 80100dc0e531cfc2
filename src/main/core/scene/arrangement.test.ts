import { expect, test } from 'vitest';
import { applyChanges } from './arrangement.ts';
import { addWidget, removeWindow } from './changes.ts';
import { addProgram } from './programs.ts';
import { emptyScene, focusOf } from './scene.ts';
import { switchWorkspace } from './workspaces.ts';

const PROGRAM = { appId: '', title: '', pid: 1, size: { width: 10, height: 10 }, isDialog: false };
const withWidgets = (...widgets) =>
  widgets.reduce(
    (scene, widget) => addWidget(scene, { url: '', ...widget }),
    emptyScene({ width: 800, height: 600 }),
  );
const column = (scene, name) => scene.windows.map((window) => window[name]);

test('dialogs go with their window, to another layer or workspace', () => {
  let scene = addProgram(withWidgets({}, { layer: 2 }), PROGRAM);
  scene = addProgram(scene, { ...PROGRAM, isDialog: true, parent: 3 });
  scene = addProgram(scene, { ...PROGRAM, isDialog: true, parent: 4 });
  scene = applyChanges(scene, [{ id: 3, below: 2, workspace: 7 }]);
  expect(column(scene, 'id')).toEqual([1, 3, 4, 5, 2]);
  expect(column(scene, 'layer')).toEqual([0, 2, 2, 2, 2]);
  expect(column(scene, 'workspace')).toEqual([1, 7, 7, 7, 1]);
  expect(() => applyChanges(scene, [{ id: 3, above: 5 }])).toThrow(/and its dialogs/);
});

test('the focus goes by the outcome, whatever the order of the changes', () => {
  const scene = withWidgets({}, { visible: false }, {});
  const changes = [
    { id: 3, visible: false },
    { id: 3, visible: true },
    { id: 2, visible: true },
  ];
  expect(focusOf(applyChanges(scene, changes))).toBe(3);
});

test('a workspace whose focus has gone gives it to the last that had it', () => {
  const away = switchWorkspace(withWidgets({}, { workspace: 2 }, {}), 2);
  expect(focusOf(away)).toBe(2);
  expect(focusOf(switchWorkspace(removeWindow(away, 3), 1))).toBe(1);
  expect(focusOf(switchWorkspace(away, 9))).toBeUndefined();
});
