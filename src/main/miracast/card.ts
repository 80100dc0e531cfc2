import * as z from 'zod';
import { sameSize } from '../../common/geometry.ts';
import type { CastCardView } from '../../common/own-pages.ts';
import type { Config } from '../config/schema.ts';
import { addCastCard, castCardRectangle } from '../scene/cast-card.ts';
import { removeWindow } from '../scene/changes.ts';
import { update } from '../scene/edit.ts';
import { findWindow, type SceneWindow } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import { OwnPage } from '../widgets/own-page.ts';
import type { Windows } from '../widgets/windows.ts';
import type { CastState, Progress } from './progress.ts';

interface Parts {
  config: Config;
  store: SceneStore;
  windows: Windows;
}

/** Shows the sink's name and the PIN, for middleware that draws neither. */
export class CastCard {
  private shown?: { id: number; view: CastCardView };
  private page?: OwnPage<CastCardView, never>;

  constructor(
    private readonly parts: Parts,
    progress: Progress,
  ) {
    progress.on('changed', (state) => {
      this.show(this.viewOf(state));
    });
    parts.store.on('changed', (scene, previous) => {
      if (!sameSize(scene.screen, previous.screen)) queueMicrotask(this.refit);
    });
  }

  pidOf(id: number): number | undefined {
    return id === this.shown?.id ? this.page?.window.pid : undefined;
  }

  /** For the reconciler. Undefined for any other window. */
  prepare(wanted: SceneWindow): OwnPage<CastCardView, never> | undefined {
    if (wanted.id !== this.shown?.id) return;
    this.page ??= new OwnPage(this.parts.windows, 'cast-card', wanted, z.never(), () => undefined);
    this.page.show(this.shown.view);
    return this.page;
  }

  closeAllBut(windows: readonly SceneWindow[]): void {
    if (windows.some(({ id }) => id === this.shown?.id)) return;
    this.page?.destroy();
    this.page = this.shown = undefined;
  }

  private viewOf(state: CastState): CastCardView | undefined {
    const { card, name } = this.parts.config.miracast;
    const common = { language: this.parts.config.ui.language, name };
    if (state.is === 'connecting' && card !== 'off')
      return { ...common, source: state.source.source, pin: state.pin };
    return state.is === 'ready' && card === 'always' ? common : undefined;
  }

  private show(view: CastCardView | undefined): void {
    const { store } = this.parts;
    const { shown } = this;
    if (shown && view) {
      shown.view = view;
      this.page?.show(view);
    } else if (shown) {
      void store.change((scene) => removeWindow(scene, shown.id));
    } else if (view) {
      this.shown = { id: store.scene.nextId, view };
      void store.change(addCastCard);
    }
  }

  private readonly refit = (): void => {
    const { store } = this.parts;
    const id = this.shown?.id ?? 0;
    if (findWindow(store.scene, id))
      void store.change((scene) => update(scene, id, castCardRectangle(scene.screen)));
  };
}
