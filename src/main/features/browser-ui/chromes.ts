import type { Size } from '../../../common/geometry.ts';
import { mirrorKey } from '../../../common/texts.ts';
import type { KeyDefinition } from '../../core/input/keys.ts';
import { chromeAreaOf, chromeHasKeys, hasChrome } from '../../core/scene/chrome.ts';
import {
  findWidget,
  focusOf,
  isShown,
  type SceneWidget,
  type SceneWindow,
} from '../../core/scene/scene.ts';
import type { Widget, WidgetChrome } from '../../core/widgets/widget.ts';
import type { AnyBuiltInPage } from '../../platform/electron/built-in-page.ts';
import { Chrome } from './chrome.ts';
import type { BrowserUi } from './commands.ts';
import { LoadStatus } from './load-status.ts';

/** How long unused chrome stays open, since one dialog often follows another. */
const KEEP_UNUSED_MS = 3000;

/** The widgets' chrome. Each has a process, and so exists only while it has something to show. */
export class Chromes implements WidgetChrome {
  private readonly open = new Map<number, Chrome>();
  private readonly unused = new Map<number, NodeJS.Timeout>();
  private readonly statuses = new WeakMap<Widget, LoadStatus>();

  constructor(private readonly ui: BrowserUi) {
    ui.dialogs.on('changed', (id) => this.open.get(id)?.draw());
  }

  follow(widget: Widget): void {
    const status = new LoadStatus(widget).on('changed', () => this.open.get(widget.id)?.draw());
    this.statuses.set(widget, status);
  }

  find(id: number): AnyBuiltInPage | undefined {
    return this.open.get(id)?.page;
  }

  /** The keys that operate the focused widget's error page. */
  handleKey({ key }: KeyDefinition, isRepeat: boolean): Promise<void> | undefined {
    const { scene } = this.ui.store;
    const focused = findWidget(scene, focusOf(scene));
    const chrome = focused?.error && !chromeHasKeys(focused) && this.open.get(focused.id);
    if (!chrome) return;
    if (key === 'Enter') return isRepeat ? Promise.resolve() : chrome.pressChosen();
    if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
    const { direction } = this.ui.windows.appearance.catalogue;
    chrome.choose(mirrorKey(key, direction) === 'ArrowLeft' ? -1 : 1);
    return Promise.resolve();
  }

  /** The chrome lingers a while when it has nothing to show. */
  prepare(wanted: SceneWidget, screen: Size): AnyBuiltInPage | undefined {
    const { id } = wanted;
    const isUsed = hasChrome(wanted);
    const isDue = isUsed && isShown(this.ui.store.scene, wanted);
    const chrome =
      this.open.get(id) ?? (isDue ? this.create(id, chromeAreaOf(wanted, screen)) : undefined);
    if (!chrome) return;
    this.keepWhile(id, isUsed);
    const top = this.ui.widgets.get(id);
    const status = this.statuses.get(top);
    if (status) chrome.moveTo(top, status);
    chrome.draw();
    return chrome.page;
  }

  closeAllBut(windows: readonly SceneWindow[]): void {
    for (const id of this.open.keys())
      if (!windows.some((window) => window.id === id)) this.close(id);
  }

  private create(id: number, size: Size): Chrome | undefined {
    const widget = this.ui.widgets.get(id);
    const status = this.statuses.get(widget);
    if (status) this.open.set(id, new Chrome(this.ui, widget, status, size));
    return this.open.get(id);
  }

  private keepWhile(id: number, isUsed: boolean): void {
    if (isUsed) {
      clearTimeout(this.unused.get(id));
      this.unused.delete(id);
    } else if (!this.unused.has(id)) {
      this.unused.set(id, setTimeout(this.close.bind(this), KEEP_UNUSED_MS, id));
    }
  }

  private close(id: number): void {
    clearTimeout(this.unused.get(id));
    this.unused.delete(id);
    this.open.get(id)?.destroy();
    this.open.delete(id);
  }
}
