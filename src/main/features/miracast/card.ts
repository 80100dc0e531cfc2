import * as z from 'zod';
import type { CastCardView } from '../../../common/built-in-pages.ts';
import { sameSize, type Rectangle, type Size } from '../../../common/geometry.ts';
import type { Core } from '../../core/core.ts';
import { ComponentKind } from '../../core/reconciler/component-kind.ts';
import type { WindowKind } from '../../core/reconciler/window-kind.ts';
import { removeWindow } from '../../core/scene/changes.ts';
import { addComponent, update } from '../../core/scene/edit.ts';
import { ALL_WORKSPACES, canBeSeen, type Scene, type SceneWindow } from '../../core/scene/scene.ts';
import { BuiltInPage } from '../../platform/electron/built-in-page.ts';
import type { CastState, Progress } from './progress.ts';
import type { Config } from './settings.ts';

const TYPE = 'miracast';
/** The card's size at 720p. */
const CARD = { width: 520, height: 200 };
const SAFE_MARGIN = 0.05;
/** An OK that comes sooner after the question was meant for what the viewer was doing. */
const READING_MS = 1000;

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

function viewOf(state: CastState, { miracast: { card, name } }: Config): CastCardView | undefined {
  if (state.is === 'asking') return { name, source: state.source.source, question: 'new' };
  if (state.is === 'connecting' && card !== 'off')
    return { name, source: state.source.source, pin: state.pin };
  return state.is === 'ready' && card === 'always' ? { name } : undefined;
}

/** The card shows the sink's name and the PIN, for middleware that draws neither, and asks the viewer. */
export class Card {
  readonly windowKinds: Record<string, WindowKind>;

  private view?: CastCardView;
  private readonly kind: ComponentKind<{ page: BuiltInPage<CastCardView, never> }>;
  private readonly store: Core['store'];

  constructor({ store, windows }: Core, config: Config, progress: Progress) {
    this.store = store;
    this.kind = new ComponentKind((card) => {
      const page = new BuiltInPage<CastCardView, never>(
        windows,
        'cast-card',
        card,
        z.never(),
        () => undefined,
      );
      if (this.view) page.show(this.view);
      return { page };
    });
    this.windowKinds = { [TYPE]: this.kind };

    progress.on('changed', (state) => void this.show(viewOf(state, config)));
    store.on('changed', (scene, previous) => {
      if (findCard(scene) && !sameSize(scene.screen, previous.screen)) void this.place();
    });
  }

  /** The question, if the viewer can see one. Middleware may have hidden the card. */
  get question(): CastCardView['question'] {
    const { scene } = this.store;
    const card = findCard(scene);
    const isSeen = card && canBeSeen(scene, card) && !this.page?.window.contents.isCrashed();
    return isSeen ? this.view?.question : undefined;
  }

  /** Whether the card is there to ask the viewer, seen or not. */
  get isAsking(): boolean {
    return this.view?.question !== undefined;
  }

  private get page(): BuiltInPage<CastCardView, never> | undefined {
    return [...this.kind.open.values()].at(0)?.page;
  }

  private async show(view: CastCardView | undefined): Promise<void> {
    const wasAsking = this.isAsking;
    this.view = view;
    if (view) this.page?.show(view);
    // The keys that are diverted follow a change of the scene, and nothing else.
    if (Boolean(view) !== Boolean(findCard(this.store.scene)) || wasAsking !== this.isAsking)
      await this.place();
    if (view?.question !== 'new') return;
    await this.page?.untilPainted();
    setTimeout(() => {
      if (this.view === view) void this.show({ ...view, question: 'open' });
    }, READING_MS);
  }

  private place(): Promise<void> {
    return this.store.change((scene) => placeCard(scene, this.view !== undefined));
  }
}
