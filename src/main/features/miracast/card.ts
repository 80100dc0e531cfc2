import * as z from 'zod';
import type { CastCardView } from '../../../common/built-in-pages.ts';
import { sameSize, type Rectangle, type Size } from '../../../common/geometry.ts';
import type { Core } from '../../core/core.ts';
import { ComponentKind } from '../../core/reconciler/component-kind.ts';
import type { WindowKind } from '../../core/reconciler/window-kind.ts';
import { removeWindow } from '../../core/scene/changes.ts';
import { addComponent, update } from '../../core/scene/edit.ts';
import { ALL_WORKSPACES, type Scene, type SceneWindow } from '../../core/scene/scene.ts';
import { BuiltInPage } from '../../platform/electron/built-in-page.ts';
import type { CastState, Progress } from './progress.ts';
import type { Config } from './settings.ts';

const TYPE = 'miracast';
/** The card's size at 720p. */
const CARD = { width: 520, height: 200 };
const SAFE_MARGIN = 0.05;

/** The card lies in the bottom right corner, where it covers least of a portal or a programme. */
function cardRectangle(screen: Size): Rectangle {
  const unit = Math.min(screen.width, screen.height) / 720;
  const [width, height] = [Math.round(CARD.width * unit), Math.round(CARD.height * unit)];
  const x = Math.floor(screen.width * (1 - SAFE_MARGIN)) - width;
  const y = Math.floor(screen.height * (1 - SAFE_MARGIN)) - height;
  return { x, y, width, height };
}

const findCard = ({ windows }: Scene): SceneWindow | undefined =>
  windows.find((window) => window.kind === 'component' && window.type === TYPE);

/** Adds the card, fits it to the screen, or removes it. */
function placeCard(scene: Scene, isWanted: boolean): Scene {
  const [card, rectangle] = [findCard(scene), cardRectangle(scene.screen)];
  if (card) return isWanted ? update(scene, card.id, rectangle) : removeWindow(scene, card.id);
  const component = { type: TYPE, owner: 0, workspace: ALL_WORKSPACES, isTransient: true };
  return isWanted ? addComponent(scene, { ...component, ...rectangle }) : scene;
}

function viewOf(
  state: CastState,
  { miracast: { card, name }, ui: { language } }: Config,
): CastCardView | undefined {
  if (state.is === 'connecting' && card !== 'off')
    return { language, name, source: state.source.source, pin: state.pin };
  return state.is === 'ready' && card === 'always' ? { language, name } : undefined;
}

/** The card shows the sink's name and the PIN, for middleware that draws neither. */
export function showCard(
  { store, windows }: Core,
  config: Config,
  progress: Progress,
): Record<string, WindowKind> {
  let view: CastCardView | undefined;
  const kind = new ComponentKind((card) => {
    const page = new BuiltInPage<CastCardView, never>(
      windows,
      'cast-card',
      card,
      z.never(),
      () => undefined,
    );
    if (view) page.show(view);
    return { page };
  });
  const updateCard = (): void => void store.change((scene) => placeCard(scene, view !== undefined));

  progress.on('changed', (state) => {
    view = viewOf(state, config);
    if (view) for (const { page } of kind.open.values()) page.show(view);
    if (Boolean(view) !== Boolean(findCard(store.scene))) updateCard();
  });
  store.on('changed', (scene, previous) => {
    if (findCard(scene) && !sameSize(scene.screen, previous.screen)) updateCard();
  });
  return { [TYPE]: kind };
}
