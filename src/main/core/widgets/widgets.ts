import { EventEmitter } from 'node:events';
import type { WebContents } from 'electron';
import { endsWithin } from '../../../common/waiting.ts';
import type { PageWindow } from '../../platform/electron/page-window.ts';
import type { Windows } from '../../platform/electron/windows.ts';
import { focusWindow, removeWindow } from '../scene/changes.ts';
import { chromeHasKeys } from '../scene/chrome.ts';
import { updateWidget } from '../scene/edit.ts';
import {
  findWidget,
  getWidget,
  type Scene,
  type SceneWidget,
  type SceneWindow,
} from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import { Page } from './page.ts';
import { Spare } from './spare.ts';
import type { Widget, WidgetChrome } from './widget.ts';

const SPARE_WAIT_MS = 5000;

interface Events {
  /** Emitted for a new widget, and again when a widget gets a new window. */
  opened: [Widget];
  /** The start URL's widget stays in the scene if there is a listener, which must reopen it. */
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
    readonly chrome: () => WidgetChrome | undefined,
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

  /** As `showing`, but also for the contents of a widget's chrome. */
  owning(contents: WebContents): Widget | undefined {
    const chromes = this.all().flatMap((widget) => this.chromeOf(widget) ?? []);
    return this.showing(contents) ?? chromes.find(({ window }) => window.contents === contents);
  }

  /**
   * The widget, with `window` set to its page or its chrome, whichever gets the keys. Undefined if
   * the id is not a widget's.
   */
  withKeys(id: number | undefined): Widget | undefined {
    const wanted = findWidget(this.store.scene, id);
    const widget = wanted && this.ensure(wanted);
    return (widget && chromeHasKeys(wanted) ? this.chromeOf(widget) : undefined) ?? widget;
  }

  async windowReadyForKeys(id: number | undefined): Promise<PageWindow | undefined> {
    const widget = this.withKeys(id);
    await (widget?.isChrome ? this.chrome()?.find(widget.id)?.untilRendered() : undefined);
    await widget?.window.untilReadyForKeys();
    return widget?.window;
  }

  /** Opens the widget if it is new. */
  ensure(window: SceneWidget): Widget {
    const known = this.open.get(window.id);
    if (known) return known;
    const widget = this.openWidget(window, window.url);
    widget.page.load(window.url);
    return widget;
  }

  /**
   * Gives the widget a new window, which keeps nothing of the old one and loads the URL once
   * `ready` settles.
   */
  reopen({ id, window, page }: Widget, url: string, ready: Promise<unknown>): void {
    void this.openWidget(getWidget(this.store.scene, id), page.home).page.loadAfter(ready, url);
    window.destroy();
    void this.store.change((scene) =>
      updateWidget(scene, id, { url, title: '', error: undefined }),
    );
  }

  closeAllBut(windows: readonly SceneWindow[]): void {
    this.chrome()?.closeAllBut(windows);
    const kept = new Set(windows.map(({ id }) => id));
    for (const [id, { window }] of this.open) {
      if (kept.has(id)) continue;
      this.open.delete(id);
      window.destroy();
    }
  }

  /** No spare window is made until this is called. */
  expectMore(): void {
    this.spare?.expectWidgets();
  }

  async prepareSpare(): Promise<void> {
    // A spare whose process is killed meanwhile never answers.
    if (this.spare) await endsWithin(this.spare.prepare(), SPARE_WAIT_MS);
  }

  allowSpare(hasMemory: boolean): void {
    this.spare?.allow(hasMemory);
  }

  dispose(): void {
    this.closeAllBut([]);
    this.spare?.dispose();
  }

  private chromeOf(widget: Widget): Widget | undefined {
    const window = this.chrome()?.find(widget.id)?.window;
    return window && { ...widget, window, isChrome: true };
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
      if (isOpen()) this.store.changeIfOpen(id, makeNext);
    };
    page.on('url', (url) => change((scene) => updateWidget(scene, id, { url })));
    page.on('title', (title) => change((scene) => updateWidget(scene, id, { title })));
    page.on('settled', () => this.spare?.handleLoadEnded());
    window.shellWindow.on('pressed', () => {
      change((scene) => focusWindow(updateWidget(scene, id, { barsHaveKeys: false }), id));
    });
    // A page may close itself.
    window.contents.on('destroyed', () => {
      const isStart = isOpen() && findWidget(this.store.scene, id)?.isStart;
      if (!isStart || !this.emit('startPageClosed', widget))
        change((scene) => removeWindow(scene, id));
    });
  }
}
