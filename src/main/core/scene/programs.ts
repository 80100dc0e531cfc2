// How another program's window joins the scene.
import { clamp, type Rectangle, type Size } from '../../../common/geometry.ts';
import { focusWindow } from './changes.ts';
import { dialogsOf, fullScreenOn, markFocused, putNextTo, putOnTopOfLayer } from './edit.ts';
import {
  coverOf,
  findWindow,
  focusOf,
  type Scene,
  type SceneProgram,
  type SceneWindow,
} from './scene.ts';

export interface NewProgram {
  appId: string;
  title: string;
  pid: number;
  /** The size at which the window has drawn itself. */
  size: Size;
  isDialog: boolean;
  /** The window whose dialog it is, if that is in the scene. */
  parent?: number;
}

/** What a rule of the configuration says. */
export type ProgramPlacement = Partial<
  Rectangle &
    Pick<SceneWindow, 'opacity' | 'visible' | 'layer' | 'focusable' | 'workspace'> & {
      focus: boolean;
    }
>;

/** Centres a size over a rectangle. The result is no larger than the screen, and wholly on it. */
function centred(size: Size, over: Rectangle, screen: Size): Rectangle {
  const [width, height] = [
    clamp(size.width, 1, screen.width),
    clamp(size.height, 1, screen.height),
  ];
  const x = clamp(Math.round(over.x + (over.width - width) / 2), 0, screen.width - width);
  const y = clamp(Math.round(over.y + (over.height - height) / 2), 0, screen.height - height);
  return { x, y, width, height };
}

/** One configuration serves many screens, so a rule is clamped to fit this one. */
function placeByRule({ x, y, width, height }: ProgramPlacement, size: Size, screen: Size) {
  if ((x ?? y ?? width ?? height) === undefined) return fullScreenOn(screen);
  const centredRectangle = centred(
    { width: width ?? size.width, height: height ?? size.height },
    fullScreenOn(screen),
    screen,
  );
  return {
    ...centredRectangle,
    x: Math.min(x ?? centredRectangle.x, screen.width - 1),
    y: Math.min(y ?? centredRectangle.y, screen.height - 1),
    fullScreen: false,
  };
}

function addBeneathWidgets(scene: Scene, window: SceneWindow): Scene {
  const added = putOnTopOfLayer(scene, window);
  const lowest = added.windows.find(
    ({ kind, layer }) => kind === 'widget' && layer === window.layer,
  );
  return lowest ? putNextTo(added, window.id, lowest.id, 'below') : added;
}

/** A dialog goes above its parent, and takes the focus if the parent had it. */
function addAboveParent(scene: Scene, dialog: SceneProgram, parent: SceneWindow): Scene {
  const family = [parent, ...dialogsOf(scene, parent.id)];
  const topmost = scene.windows.findLast((window) => family.includes(window)) ?? parent;
  const { visible, opacity, focusable, workspace } = parent;
  const windows = [
    ...scene.windows,
    { ...dialog, visible, opacity, focusable, workspace, parent: parent.id },
  ];
  const added = putNextTo({ ...scene, windows }, dialog.id, topmost.id, 'above');
  return family.some(({ id }) => id === focusOf(scene)) ? markFocused(added, dialog.id) : added;
}

/**
 * The new window's id is the old scene's `nextId`. A dialog follows its parent, and not the rule.
 */
export function addProgram(scene: Scene, program: NewProgram, rule: ProgramPlacement = {}): Scene {
  const { appId, title, pid, size, isDialog } = program;
  const { opacity = 255, visible = true, layer = 0, focusable = true, focus = false } = rule;
  const { workspace = scene.workspace } = rule;
  const { screen, nextId: id } = scene;
  const parent = program.parent === undefined ? undefined : findWindow(scene, program.parent);
  const window: SceneProgram = {
    id,
    kind: 'program',
    title,
    ...(isDialog
      ? {
          ...centred(size, parent ? coverOf(parent) : fullScreenOn(screen), screen),
          fullScreen: false,
        }
      : placeByRule(rule, size, screen)),
    scale: 1,
    opacity,
    visible,
    layer,
    workspace,
    focusable,
    appId,
    pid,
  };
  const next = { ...scene, nextId: id + 1 };
  if (parent) return addAboveParent(next, window, parent);
  const added = addBeneathWidgets(next, window);
  return focus ? focusWindow(added, id) : added;
}

/** A dialog that has changed its own size keeps its centre. */
export function fitDialog(window: SceneWindow, size: Size, screen: Size): Rectangle {
  return centred(size, window, screen);
}
