// applyScene's changes: any number of them, of which all apply or none.
import { Code, MullionError } from '../../../common/codes.ts';
import { detachWindow } from './attachments.ts';
import { fadeWindow, makeFullScreen, showWindow } from './changes.ts';
import { checkLayer, checkRange, checkWorkspace } from './checks.ts';
import { dialogsOf, markFocused, putNextTo, putOnTopOfLayer, update } from './edit.ts';
import { focusOf, getWindow, isOwnedBy, type Scene } from './scene.ts';

const MAX_CHANGES = 1024;
const SCALES = [0.01, 8] as const;

export interface Change {
  id?: number;
  x?: number;
  y?: number;
  width?: number;
  height?: number;
  scale?: number;
  opacity?: number;
  visible?: boolean;
  layer?: number;
  workspace?: number;
  above?: number;
  below?: number;
  fullScreen?: boolean;
}

function refuse(message: string): never {
  throw new MullionError(Code.ERR_VALUE_OUTOFRANGE, message);
}

/** A window may wait a screen away on each side, so that it can slide in. */
function reshape(scene: Scene, id: number, change: Change): Scene {
  const { screen } = scene;
  const ranges = [
    ['x', [-screen.width, 2 * screen.width], Code.ERR_INVALID_COORDINATES],
    ['y', [-screen.height, 2 * screen.height], Code.ERR_INVALID_COORDINATES],
    ['width', [1, screen.width], Code.ERR_INVALID_WIDTH],
    ['height', [1, screen.height], Code.ERR_INVALID_HEIGHT],
    ['scale', SCALES, Code.ERR_VALUE_OUTOFRANGE],
  ] as const;
  const start = change.fullScreen ? makeFullScreen(scene, id) : scene;
  return ranges.reduce((next, [name, range, code]) => {
    const value = change[name];
    if (value === undefined) return next;
    checkRange(name, value, range, code);
    if (name === 'scale') return update(detachWindow(next, id), id, { scale: value });
    if (change.fullScreen) refuse(`${name} cannot be given with full_screen.`);
    return update(detachWindow(next, id), id, { [name]: value, fullScreen: false });
  }, start);
}

/** The window's dialogs stay just above it. */
function restack(scene: Scene, id: number, { layer, above, below }: Change): Scene {
  const window = getWindow(scene, id);
  const otherId = above ?? below;
  if ([layer, above, below].filter((given) => given !== undefined).length > 1)
    refuse('only one of layer, above and below can be given.');
  if (layer !== undefined) checkLayer(layer);
  if (otherId === undefined && (layer ?? window.layer) === window.layer) return scene;

  const side = above === undefined ? 'below' : 'above';
  const family = [window, ...dialogsOf(scene, id)].map((member) => member.id);
  if (otherId !== undefined && family.includes(otherId))
    refuse(`${side} must be another window than ${id} and its dialogs.`);
  const free = detachWindow(scene, id);
  const moved =
    otherId === undefined
      ? putOnTopOfLayer(free, { ...getWindow(free, id), layer: layer ?? window.layer })
      : putNextTo(free, id, otherId, side);
  return family.slice(1).reduceRight((next, dialog) => putNextTo(next, dialog, id, 'above'), moved);
}

/** The window's dialogs and components go with it. */
function moveToWorkspace(scene: Scene, id: number, workspace: number): Scene {
  checkWorkspace(workspace);
  const components = scene.windows.filter((window) => isOwnedBy(window, id));
  const family = [getWindow(scene, id), ...dialogsOf(scene, id), ...components];
  const next = family.reduce((moved, window) => update(moved, window.id, { workspace }), scene);
  return markFocused(next, focusOf(next));
}

function applyChange(scene: Scene, change: Change): Scene {
  const { id, opacity, visible, workspace, fullScreen } = change;
  if (id === undefined) throw new MullionError(Code.ERR_NULL_POINTER, 'id is missing.');
  let next = reshape(restack(scene, id, change), id, change);
  if (fullScreen === false) next = update(next, id, { fullScreen });
  if (opacity !== undefined) next = fadeWindow(next, id, opacity);
  if (visible !== undefined) next = showWindow(next, id, visible);
  return workspace === undefined ? next : moveToWorkspace(next, id, workspace);
}

/** The focus depends only on the outcome, whatever the order of the changes. */
export function applyChanges(scene: Scene, changes: readonly Change[]): Scene {
  if (changes.length > MAX_CHANGES)
    refuse(`changes must be ${MAX_CHANGES} at most, not ${changes.length}.`);
  const changed = changes.reduce((next, change, index) => {
    try {
      return applyChange(next, change);
    } catch (error) {
      if (!(error instanceof MullionError)) throw error;
      const which = change.id === undefined ? '' : ` (id ${change.id})`;
      throw new MullionError(error.code, `changes[${index}]${which}: ${error.message}`);
    }
  }, scene);
  const next = { ...changed, focusOrder: scene.focusOrder };
  return markFocused(next, focusOf(next));
}
