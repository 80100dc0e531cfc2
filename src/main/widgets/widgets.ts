import { EventEmitter } from 'node:events';
import type { WebContents } from 'electron';
import { endsWithin } from '../../common/waiting.ts';
import { describePage, focusWindow, removeWindow } from '../scene/changes.ts';
import { update } from '../scene/edit.ts';
import { getWidget, type Scene, type SceneWindow } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import { Page } from './page.ts';
import { Spare } from './spare.ts';
import type { WidgetWindow } from './widget-window.ts';
import type { Windows } from './windows.ts';

const SPARE_WAIT_MS = 5000;

export interface Widget {
  readonly id: number;
  readonly window: WidgetWindow;
  readonly page: Page;
  /** Set where `window` is the one with the widget's bars and dialog. */
  readonly isPanel?: boolean;
}

/** The open widgets, by their id in the scene. What their pages do goes back into the scene. */
export class Widgets extends EventEmitter<{ opened: [Widget] }> {
  private readonly open = new Map<number, Widget>();
  private readonly spare?: Spare;

  constructor(
    private readonly windows: Windows,
    private readonly store: SceneStore,
    keepSpare: boolean,
  ) {
    super();
    if (keepSpare) this.spare = new Spare(windows, () => store.scene.screen);
  }

  /** Throws the caller's error for an id that is no widget's. */
  get(id: number): Widget {
    return this.ensure(getWidget(this.store.scene, id));
  }

  find(id: number): Widget | undefined {
    return this.open.get(id);
  }

  all(): Widget[] {
    return [...this.open.values()];
  }

  showing(contents: WebContents): Widget | undefined {
    return this.all().find(({ window }) => window.contents === contents);
  }

  /** Opens the widget if it is new. */
  ensure(window: SceneWindow): Widget {
    return this.open.get(window.id) ?? this.openWidget(window);
  }

  closeAllBut(windows: readonly SceneWindow[]): void {
    const kept = new Set(windows.map(({ id }) => id));
    for (const [id, { window }] of this.open) {
      if (kept.has(id)) continue;
      this.open.delete(id);
      window.destroy();
    }
  }

  /** No spare is made until this is called. */
  expectMore(): void {
    this.spare?.expectWidgets();
  }

  async prepareSpare(): Promise<void> {
    // One whose process is killed meanwhile never answers.
    if (this.spare) await endsWithin(this.spare.prepare(), SPARE_WAIT_MS);
  }

  allowSpare(hasMemory: boolean): void {
    this.spare?.allow(hasMemory);
  }

  dispose(): void {
    this.closeAllBut([]);
    this.spare?.dispose();
  }

  private openWidget(wanted: SceneWindow): Widget {
    const window = this.spare?.take() ?? this.windows.create(wanted);
    const widget = { id: wanted.id, window, page: new Page(window.contents, wanted.url) };
    this.open.set(wanted.id, widget);
    this.follow(widget);
    this.emit('opened', widget);
    widget.page.load(wanted.url);
    return widget;
  }

  private follow({ id, window, page }: Widget): void {
    const change = (makeNext: (scene: Scene) => Scene): void => {
      if (this.open.has(id)) void this.store.change(makeNext);
    };
    page.on('url', (url) => {
      change((scene) => describePage(scene, id, { url }));
    });
    page.on('title', (title) => {
      change((scene) => describePage(scene, id, { title }));
    });
    page.on('settled', () => this.spare?.handleLoadEnded());
    window.place.on('pressed', () => {
      change((scene) => focusWindow(update(scene, id, { barsHaveKeys: false }), id));
    });
    // A page may close itself.
    window.contents.on('destroyed', () => {
      change((scene) => removeWindow(scene, id));
    });
  }
}
