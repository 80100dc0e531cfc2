// Virtual keyboards in the scene. Their effect on other windows is derived, and never stored.
import { Code, MullionError } from '../../../common/codes.ts';
import {
  clamp,
  NOWHERE,
  scaleBy,
  type Point,
  type Rectangle,
  type Size,
} from '../../../common/geometry.ts';
import { followAttachments } from '../../core/scene/attachments.ts';
import { focusWindow } from '../../core/scene/changes.ts';
import { checkPoint } from '../../core/scene/checks.ts';
import { addComponent } from '../../core/scene/edit.ts';
import {
  coverOf,
  findWindow,
  focusOf,
  getWindow,
  isShown,
  onScreen,
  type ActiveField,
  type Scene,
  type SceneComponent,
  type SceneWindow,
} from '../../core/scene/scene.ts';

/** A keyboard's ratio of width to height, without margins. */
const SHAPE = 3.3;

const heightOn = ({ width, height }: Size): number =>
  Math.round(Math.min(height * 0.42, width * 0.36));

/** Where the active text field's keyboard lies. Without `recenter`, it avoids the field. */
export function keyboardRectangle({ screen, activeField, windows }: Scene): Rectangle {
  const height = heightOn(screen);
  const y = screen.height - height;
  const widget = windows.find(({ id }) => id === activeField?.widget);
  const field =
    activeField && widget && !activeField.recenter ? onScreen(widget, activeField.field) : NOWHERE;
  const isCovered = field.y + field.height > y && field.y >= height;
  return { x: 0, y: isCovered ? 0 : y, width: screen.width, height };
}

/** Centres the widget in the space. One that is too tall is shifted to centre its field instead. */
function recentred(widget: Size, field: Rectangle, space: Size): Point {
  const spare = space.height - widget.height;
  const fieldInCentre = (space.height - field.height) / 2 - field.y;
  return {
    x: Math.round((space.width - widget.width) / 2),
    y: Math.round(spare >= 0 ? spare / 2 : clamp(fieldInCentre, spare, 0)),
  };
}

function layOutForField(scene: Scene, { widget: id, field }: ActiveField): Scene {
  const widget = findWindow(scene, id);
  if (!widget) return scene;
  const space = { ...scene.screen, height: keyboardRectangle(scene).y };
  // At opacity 0, the other widgets need no new surface to come back, and their pages notice
  // nothing.
  const others = scene.windows
    .filter((window) => window !== widget)
    .map((window) => (window.kind === 'program' ? window : { ...window, opacity: 0 }));
  const corner = recentred(coverOf(widget), scaleBy(field, widget.scale), space);
  const windows = [...others, { ...widget, ...corner }];
  return followAttachments({ ...scene, windows });
}

/** A keyboard component types into its owner, or with 0 into whichever window has the focus. */
export const isKeyboard = (window: SceneWindow | undefined): window is SceneComponent =>
  window?.kind === 'component' && window.type === 'keyboard';

const isShownWithOwner = (scene: Scene, keyboard: SceneComponent): boolean =>
  isShown(scene, keyboard) && isShown(scene, findWindow(scene, keyboard.owner) ?? keyboard);

/** The scene as the screen shows it. */
export function asShown(scene: Scene): Scene {
  const windows = scene.windows.map((window) =>
    isKeyboard(window) && !isShownWithOwner(scene, window) ? { ...window, visible: false } : window,
  );
  const shown = { ...scene, windows };
  // A keyboard whose widget has lost the focus is about to close, and that change may be animated.
  if (!scene.activeField || scene.activeField.widget !== focusOf(scene)) return shown;
  // The magnifier follows the cursor, and so would show neither the keys nor the field.
  const whole = { ...shown, magnification: 1 };
  return scene.activeField.recenter ? layOutForField(whole, scene.activeField) : whole;
}

export const shownKeyboards = (scene: Scene): SceneComponent[] =>
  asShown(scene)
    .windows.filter(isKeyboard)
    .filter(({ visible, opacity }) => visible && opacity > 0);

export const showsKeyboard = (scene: Scene): boolean =>
  scene.activeField !== undefined || shownKeyboards(scene).length > 0;

/** A field that is already in view moves nothing. `field` is relative to the widget's corner. */
export function followField(scene: Scene, field: Rectangle): Scene {
  const { activeField } = scene;
  const widget = activeField && findWindow(asShown(scene), activeField.widget);
  if (!widget) return scene;
  const keyboard = keyboardRectangle(scene);
  const { y: top, height } = onScreen(widget, field);
  const bottom = top + height;
  const isInView = keyboard.y > 0 ? top >= 0 && bottom <= keyboard.y : top >= keyboard.height;
  return isInView ? scene : { ...scene, activeField: { ...activeField, field } };
}

/**
 * The keyboard's id is the old scene's `nextId`. Where it would overhang, it shrinks by up to half.
 */
export function addKeyboard(scene: Scene, { x, y }: Point, typesInto: number): Scene {
  const { screen } = scene;
  checkPoint({ x, y }, screen);
  if (typesInto !== 0 && getWindow(scene, typesInto).kind === 'component') {
    throw new MullionError(
      Code.ERR_INVALID_TYPE,
      `parent_id ${typesInto} is a component; it must be a window to type into, or 0.`,
    );
  }
  const natural = Math.min(heightOn(screen) * 0.9, screen.width / SHAPE);
  const height = Math.max(
    natural / 2,
    Math.min(natural, screen.height - y, (screen.width - x) / SHAPE),
  );
  return addComponent(focusWindow(scene, typesInto), {
    type: 'keyboard',
    owner: typesInto,
    x,
    y,
    width: Math.max(1, Math.floor(height * SHAPE)),
    height: Math.max(1, Math.floor(height)),
    workspace: (findWindow(scene, typesInto) ?? scene).workspace,
  });
}
