import type { WebFrameMain } from 'electron';
import { PLANE } from '../../../common/hbbtv.ts';
import type { Core } from '../../core/core.ts';
import { updateWidget } from '../../core/scene/edit.ts';
import { findWidget } from '../../core/scene/scene.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import type { Kind } from './responses.ts';
import { Starts } from './starts.ts';

/** How many of a window's HbbTV responses are remembered, for the frames that will show them. */
const MAX_RESPONSES = 64;

export const withoutFragment = (url: string): string => url.replace(/#.*/s, '');

/** The state of a window that has had an HbbTV response. */
export class ApplicationWindow {
  /** Whether the application has asked for the arrows, OK and back. */
  hasNavigation = false;

  private readonly responses = new Map<string, Kind>();
  private readonly starts = new Starts();
  /** Whether the top frame shows an HbbTV page. */
  isShown = false;
  private prepared = Promise.resolve();
  private isLaunching = false;

  constructor(
    private readonly core: Core,
    private readonly widget: Widget,
    private readonly userAgent: string,
  ) {
    const { page, window } = widget;
    page.on('reached', (outcome) => {
      // Chromium's empty page for a failure has the URL that has failed.
      const isEmpty = outcome.is === 'failed' && outcome.status === undefined;
      this.handlePage(isEmpty ? undefined : this.kindAt(window.contents.getURL()));
    });
    page.on('settled', () => {
      this.isLaunching = false;
      this.prepare(this.isShown);
    });
    window.contents.on('did-start-navigation', ({ isMainFrame, url }) => {
      // No headers will tell of such a page.
      if (isMainFrame && /^(data|about|blob):/.test(url)) this.prepare(false);
    });
  }

  /** Resolves when the window has the size that the next page's first script is to see. */
  untilPrepared(): Promise<void> {
    return this.prepared;
  }

  /** Of the last response from that URL. Undefined if that was an ordinary one. */
  kindAt(url: string): Kind | undefined {
    return this.responses.get(withoutFragment(url));
  }

  handleResponse(url: string, kind: Kind | undefined, isMainFrame: boolean): void {
    this.responses.delete(withoutFragment(url));
    if (kind) this.responses.set(withoutFragment(url), kind);
    const top = withoutFragment(this.widget.window.contents.getURL());
    const oldest = [...this.responses.keys()].find((one) => one !== top);
    if (oldest && this.responses.size > MAX_RESPONSES) this.responses.delete(oldest);
    if (isMainFrame) this.prepare(kind !== undefined);
  }

  /** An ordinary frame is a part of the application if it has the origin of the application's page. */
  kindOf(frame: WebFrameMain): Kind | undefined {
    const isPart = frame.parent && this.isShown && frame.origin === frame.top?.origin;
    return this.kindAt(frame.url) ?? (isPart ? 'page' : undefined);
  }

  /** The next page is the first of another application. */
  launch(): void {
    this.isLaunching = true;
  }

  /** Returns to the page before the application's first. With none, the window closes. */
  destroy(): void {
    const { page, window } = this.widget;
    const start = this.starts.startAt(page.historyIndex) ?? page.historyIndex;
    // The frame waits for its answer, and a window cannot close meanwhile.
    if (!page.go(start - 1 - page.historyIndex))
      setImmediate(() => window.contents.isDestroyed() || window.contents.close());
  }

  private handlePage(kind: Kind | undefined): void {
    const { page } = this.widget;
    const isFirst = this.isLaunching || !this.isShown || page.url === page.home;
    const role = isFirst ? 'first page' : 'next page';
    this.starts.note(page.historyIndex, withoutFragment(page.url), kind ? role : 'ordinary');
    this.isShown = kind !== undefined;
    this.isLaunching = this.hasNavigation = false;
    this.prepare(this.isShown);
  }

  private prepare(isApplication: boolean): void {
    const { id, page, window } = this.widget;
    const { store, widgets } = this.core;
    const plane = isApplication ? PLANE : undefined;
    if (plane === page.plane || window.contents.isDestroyed() || !findWidget(store.scene, id))
      return;
    page.plane = plane;
    window.devTools.overrideUserAgent(isApplication ? this.userAgent : '');
    this.prepared = store.change((scene) =>
      findWidget(scene, id)
        ? updateWidget(scene, id, { plane: widgets.find(id)?.page.plane })
        : scene,
    );
  }
}
