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

interface Events {
  /** Also when a widget gets a new window. */
  opened: [Widget];
  /** The start URL's widget stays in the scene, and has to be reopened. */
  startPageClosed: [Widget];
}

/** The open widgets, by their id in the scene. What their pages do goes back into the scene. */
export class Widgets extends EventEmitter<Events> {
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
    const known = this.open.get(window.id);
    if (known) return known;
    const widget = this.openWidget(window, window.url);
    widget.page.load(window.url);
    return widget;
  }

  /** Gives it a new window, which has nothing of the old one's and loads the URL once `ready` ends. */
  reopen({ id, window, page }: Widget, url: string, ready: Promise<unknown>): void {
    void this.openWidget(getWidget(this.store.scene, id), page.home).page.loadAfter(ready, url);
    window.destroy();
    void this.store.change((scene) => update(scene, id, { url, title: '', trouble: undefined }));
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

  private openWidget(wanted: SceneWindow, home: string): Widget {
    const window = this.spare?.take() ?? this.windows.create(wanted);
    const widget = { id: wanted.id, window, page: new Page(window.contents, home) };
    this.open.set(wanted.id, widget);
    this.follow(widget);
    this.emit('opened', widget);
    return widget;
  }

  private follow(widget: Widget): void {
    const { id, window, page } = widget;
    const isOpen = (): boolean => this.open.get(id) === widget;
    const change = (makeNext: (scene: Scene) => Scene): void => {
      if (isOpen()) void this.store.change(makeNext);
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
      if (isOpen() && getWidget(this.store.scene, id).isStart) this.emit('startPageClosed', widget);
      else change((scene) => removeWindow(scene, id));
    });
  }
}
