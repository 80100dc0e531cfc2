import { EventEmitter } from 'node:events';
import type { WebContents, WindowOpenHandlerResponse } from 'electron';
import { endsWithin } from '../../../common/waiting.ts';
import { DEFAULT_PROFILE } from '../../base/names.ts';
import type { PageWindow } from '../../platform/electron/page-window.ts';
import type { Windows } from '../../platform/electron/windows.ts';
import { focusWindow, removeWindow } from '../scene/changes.ts';
import { chromeHasKeys, pageAreaOf } from '../scene/chrome.ts';
import { updateWidget } from '../scene/edit.ts';
import {
  findWidget,
  getWidget,
  type Scene,
  type SceneWidget,
  type SceneWindow,
} from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import { BLANK, Page } from './page.ts';
import { followPopup } from './popup.ts';
import { Spare } from './spare.ts';
import { MAX_POPUPS, Stack } from './stack.ts';
import type { Widget, WidgetChrome } from './widget.ts';

const SPARE_WAIT_MS = 5000;

interface Events {
  /** Emitted for each window of a widget: its first, one that replaces that, and each popup. */
  opened: [Widget];
  /** A widget that is kept up stays in the scene if there is a listener, which must reopen it. */
  startPageClosed: [Widget];
}

/**
 * The open widgets, by their id in the scene. An id gives the widget's page on top, and what that
 * page does goes back into the scene.
 */
export class Widgets extends EventEmitter<Events> {
  private readonly open = new Map<number, Stack<Widget>>();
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
    return this.open.get(id)?.top;
  }

  /** Every page of every widget, the covered ones too. */
  all(): Widget[] {
    return [...this.open.values()].flatMap(({ pages }) => pages);
  }

  showing(contents: WebContents): Widget | undefined {
    return this.all().find(({ window }) => window.contents === contents);
  }

  /** As `showing`, but also for the contents of a widget's chrome. */
  owning(contents: WebContents): Widget | undefined {
    const chromes = [...this.open.values()].flatMap(({ top }) => this.chromeOf(top) ?? []);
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
    if (widget && !widget.isChrome) await widget.page.wake();
    await widget?.window.untilReadyForKeys();
    return widget?.window;
  }

  /** Opens the widget if it is new. */
  ensure(window: SceneWidget): Widget {
    const known = this.find(window.id);
    if (known) return known;
    const widget = this.openWidget(window, window.url);
    widget.page.open(window.url);
    return widget;
  }

  /**
   * Gives the widget a new window, which keeps nothing of the old ones and loads the URL once
   * `ready` settles.
   */
  reopen({ id, stack, page }: Widget, url: string, ready: Promise<unknown>): void {
    void this.openWidget(getWidget(this.store.scene, id), page.home).page.loadAfter(ready, url);
    for (const { window } of stack.pages) window.destroy();
    void this.store.change((scene) =>
      updateWidget(scene, id, { url, title: '', error: undefined }),
    );
  }

  /** Electron's answer to a page that may open a window. Undefined if its widget has no room. */
  allowPopup(
    opener: Widget,
    url: string,
    loadInPlace: () => void,
  ): WindowOpenHandlerResponse | undefined {
    const { id, profile, stack } = opener;
    const hasRoom = (): boolean => this.open.get(id) === stack && stack.pages.length <= MAX_POPUPS;
    if (!hasRoom()) return;
    return this.windows.allowPopup(profile, (contents) => {
      if (!contents) {
        loadInPlace();
        return;
      }
      const { scene } = this.store;
      const wanted = findWidget(scene, id);
      // The widget may have closed since, or another of its pages may have taken the room.
      if (!wanted || !hasRoom()) {
        contents.close();
        return;
      }
      const window = this.windows.create(
        pageAreaOf({ ...wanted, plane: undefined }, scene.screen),
        { profile, contents },
      );
      const popup = { id, profile, window, page: new Page(contents, opener.page.home), stack };
      stack.arrange([...stack.pages, popup]);
      this.follow(popup);
      followPopup(popup, {
        close: () => this.closePages(stack, [popup]),
        raise: () => this.raise(popup),
        redraw: () => this.store.changeIfOpen(id, (same) => same),
      });
      popup.page.expect(/^(about:|javascript:|$)/.test(url) ? BLANK : url);
      this.showTop(stack);
    });
  }

  closePopups({ stack }: Widget): void {
    this.closePages(stack, stack.pages.slice(1));
  }

  /** Loads a URL in the widget's first page, and closes the popups over that. */
  loadInBottom(widget: Widget, url: string): void {
    widget.stack.bottom.page.load(url);
    this.closePopups(widget);
  }

  /** The scene for the next main process, which cannot bring a popup back. */
  sceneWithoutPopups(): Scene {
    return [...this.open.values()].reduce(
      (scene, { bottom: { id, page } }) =>
        page.isCovered && findWidget(scene, id)
          ? updateWidget(scene, id, { url: page.url, title: page.title })
          : scene,
      this.store.scene,
    );
  }

  closeAllBut(windows: readonly SceneWindow[]): void {
    this.chrome()?.closeAllBut(windows);
    const kept = new Set(windows.map(({ id }) => id));
    for (const [id, { pages }] of this.open) {
      if (kept.has(id)) continue;
      this.open.delete(id);
      for (const { window } of pages) window.destroy();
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

  private openWidget(wanted: SceneWidget, home: string): Widget {
    const { id, profile = DEFAULT_PROFILE } = wanted;
    const window = this.spare?.take(profile) ?? this.windows.create(wanted, { profile });
    const stack = new Stack<Widget>();
    const widget = { id, profile, window, page: new Page(window.contents, home), stack };
    stack.arrange([widget]);
    this.open.set(id, stack);
    this.follow(widget);
    return widget;
  }

  private follow(widget: Widget): void {
    const { id, window, page, stack } = widget;
    const isOpen = (): boolean => this.open.get(id) === stack && stack.pages.includes(widget);
    const change = (makeNext: (scene: Scene) => Scene): void => {
      if (isOpen() && !page.isCovered) this.store.changeIfOpen(id, makeNext);
    };
    page.on('url', (url) => change((scene) => updateWidget(scene, id, { url, plane: page.plane })));
    page.on('title', (title) => change((scene) => updateWidget(scene, id, { title })));
    page.on('settled', () => this.spare?.handleLoadEnded());
    window.shellWindow.on('pressed', () => {
      change((scene) => focusWindow(updateWidget(scene, id, { barsHaveKeys: false }), id));
    });
    // A page may close itself. The widget goes with its last page.
    window.on('closing', () => this.closePages(stack, [widget]));
    window.contents.on('destroyed', () => {
      this.closePages(stack, [widget]);
      const isStart = isOpen() && findWidget(this.store.scene, id)?.isStart;
      if (!isStart || !this.emit('startPageClosed', widget))
        change((scene) => removeWindow(scene, id));
    });
    this.emit('opened', widget);
  }

  /** Does nothing if no page would be left. */
  private closePages(stack: Stack<Widget>, closed: readonly Widget[]): void {
    const kept = stack.pages.filter((page) => !closed.includes(page));
    if (kept.length === 0 || kept.length === stack.pages.length) return;
    if (this.open.get(stack.top.id) !== stack) return;
    // This change holds the screen until the page beneath has drawn, so it comes first.
    this.arrange(stack, kept);
    for (const { page, window } of closed) {
      page.isCovered = true;
      // Electron may be in the middle of one of this window's events.
      setImmediate(() => window.destroy());
    }
  }

  private raise(popup: Widget): void {
    const { stack } = popup;
    if (stack.pages.includes(popup))
      this.arrange(stack, [...stack.pages.filter((other) => other !== popup), popup]);
  }

  private arrange(stack: Stack<Widget>, pages: readonly Widget[]): void {
    const { top } = stack;
    stack.arrange(pages);
    if (stack.top === top) this.store.changeIfOpen(top.id, (same) => same);
    else this.showTop(stack);
  }

  private showTop({ top: { id, page } }: Stack<Widget>): void {
    const { url, title, plane } = page;
    this.store.changeIfOpen(id, (scene) =>
      updateWidget(scene, id, { url, title, plane, error: undefined }),
    );
    page.emit('uncovered');
  }
}
