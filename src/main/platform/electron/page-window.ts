import { EventEmitter } from 'node:events';
import { BrowserWindow, type WebContents } from 'electron';
import { MIN_ZOOM, sameSize, type Size } from '../../../common/geometry.ts';
import { Ipc } from '../../../common/ipc.ts';
import type { ShellWindow } from '../compositor/shell-window.ts';
import { Background } from './background.ts';
import { DevTools } from './devtools.ts';
import { DocumentInterceptor } from './document-interceptor.ts';
import { FrameTargets } from './frame-targets.ts';
import { Painter, type Painting } from './painter.ts';
import { windowOptions, type PageSettings } from './window-options.ts';

const MAX_HOLDS = 16;
const ONE_PIXEL = { width: 1, height: 1 };

interface Events {
  showing: [];
  hidden: [];
  /** The page has asked for a permission or checked one, which its contents raise no event for. */
  permission: [];
  /** The page has asked for a new window, which its contents raise no event for either. */
  opening: [];
  /** The page has closed itself, and the window is about to leave the screen. */
  closing: [];
}

/** One BrowserWindow and its shell window. */
export class PageWindow extends EventEmitter<Events> {
  readonly contents: WebContents;
  readonly devTools: DevTools;
  readonly documents: DocumentInterceptor;
  readonly frameTargets: FrameTargets;
  readonly isBuiltIn: boolean;
  readonly background: Background;
  /** Whether the current document has had a key, a click or a touch, in any of its frames. */
  hasHadInput = false;

  private readonly window: BrowserWindow;
  private readonly painter: Painter;
  /** In real pixels. */
  private size: Size;
  private mapped = false;
  private isNeeded = true;
  private isReleasing = false;
  private focused = false;
  private currentZoom: number;
  private keysHeld?: Promise<void>;

  constructor(
    readonly shellWindow: ShellWindow,
    size: Size,
    settings: PageSettings,
    private readonly painting: Painting,
  ) {
    super();
    this.size = shellWindow.mapping.toPixelSize(size);
    this.currentZoom = shellWindow.mapping.ratio;
    this.window = new BrowserWindow(windowOptions(shellWindow.token, this.size, settings));
    this.contents = this.window.webContents;
    this.devTools = new DevTools(this.contents, painting.pageWaitMs);
    this.documents = new DocumentInterceptor(this.contents, this.devTools);
    this.frameTargets = new FrameTargets(this.contents, this.devTools);
    this.painter = new Painter(this.contents, shellWindow, painting);
    this.background = new Background(this.window, shellWindow, () => this.untilComposed());
    this.isBuiltIn = settings.preload.isBuiltIn ?? false;

    const refuse = (event: { preventDefault: () => void }): void => event.preventDefault();
    // The title is how the shell knows the window.
    this.window.on('page-title-updated', refuse);
    this.contents.on('content-bounds-updated', refuse);
    // Here, refusing overrules a page's beforeunload.
    this.contents.on('will-prevent-unload', refuse);
    // Chromium gives a page the focus by itself when it is shown, navigated or clicked.
    this.contents.on('focus', () => {
      if (!this.focused) this.window.blurWebView();
    });
    this.contents.ipc.on(Ipc.ZOOM, (event) => (event.returnValue = this.zoom));
    // Electron does not document this event. Without it, the window's end comes unannounced.
    (this.contents as EventEmitter).on('close', () => this.emit('closing'));
    shellWindow.on('pressed', () => (this.hasHadInput = true));
    this.contents.on('before-input-event', (_event, { type }) => {
      this.hasHadInput ||= type === 'keyDown';
    });
    this.contents.on('did-navigate', () => {
      this.hasHadInput = false;
      if (this.zoom !== 1) this.contents.send(Ipc.ZOOM, this.zoom);
    });
  }

  get isFocused(): boolean {
    return this.focused;
  }

  /** Whether the window is mapped, and its page draws. */
  get isMapped(): boolean {
    return this.mapped;
  }

  /** Real pixels per CSS pixel. */
  get zoom(): number {
    return this.currentZoom;
  }

  get pid(): number {
    return this.contents.isDestroyed() ? 0 : this.contents.getOSProcessId();
  }

  /**
   * If the window now has to draw, returns a promise that resolves when it has drawn or is late.
   */
  present(area: Size, { isNeeded = true, isNew = false, pageZoom = 1 }): Promise<void> | undefined {
    const { mapping } = this.shellWindow;
    const [size, zoom] = [mapping.toPixelSize(area), Math.max(MIN_ZOOM, mapping.ratio * pageZoom)];
    const isResized = !sameSize(size, this.size);
    const isZoomed = zoom !== this.currentZoom;
    const shows = isNeeded && !this.mapped;
    this.size = size;
    this.currentZoom = zoom;
    this.isNeeded = isNeeded;
    if (this.isReleasing) return;

    const draws = isNeeded && (shows || isResized || isZoomed);
    const apply = (): Promise<void> | undefined => {
      if (this.window.isDestroyed()) return;
      // setSize cannot shrink a window that is not resizable.
      if (isResized) this.window.setBounds(this.size);
      // A page that has no process asks for its zoom when it loads again.
      if (isZoomed && this.pid !== 0) this.contents.send(Ipc.ZOOM, this.currentZoom);
      if (shows) {
        this.emit('showing');
        this.mapped = true;
        this.window.show();
      }
      return draws ? this.painter.untilPainted(this.size, { isNew, isResized }) : undefined;
    };
    // A window that is on the screen must draw nothing new until the screen is held.
    return draws && !shows && !isNew ? this.painting.compositor.untilHeld().then(apply) : apply();
  }

  /** Resolves when the compositor has the page as it is now, however long that takes. */
  untilComposed(): Promise<void> {
    return this.painter.untilComposed(false);
  }

  /**
   * Hides a window that the screen no longer shows. If only the compositor hid it, it would go on
   * drawing.
   */
  hideIfUnneeded(): void {
    if (this.isNeeded || !this.mapped || this.window.isDestroyed()) return;
    this.mapped = false;
    this.painter.stop();
    this.shellWindow.forgetDrawn();
    this.window.hide();
    this.emit('hidden');
  }

  /**
   * Hides a window that nobody sees. It would keep its buffers until it drew at another size, so it
   * first draws one pixel. Present it again afterwards.
   */
  async releaseBuffers(): Promise<void> {
    const { window, shellWindow } = this;
    const { compositor, frameWaitMs } = this.painting;
    this.isReleasing = true;
    this.mapped = false;
    this.painter.stop();
    window.setBounds(ONE_PIXEL);
    window.showInactive();
    await shellWindow.untilDrawn(ONE_PIXEL, AbortSignal.timeout(frameWaitMs));
    if (!window.isDestroyed()) window.hide();
    // The compositor's last word on the size would undo the next one.
    await compositor.syncInput();
    shellWindow.forgetDrawn();
    if (!window.isDestroyed()) window.setBounds(this.size);
    this.isReleasing = false;
  }

  /** Gives a mapped window a new surface. Its page is hidden for that moment. */
  async remap(): Promise<void> {
    const isWanted = (): boolean => this.mapped && !this.window.isDestroyed();
    if (isWanted()) this.window.hide();
    await this.painting.compositor.syncInput();
    if (isWanted()) this.window.show();
  }

  setFocused(focused: boolean): void {
    if (this.focused === focused || this.window.isDestroyed()) return;
    this.focused = focused;
    if (focused) this.window.focusOnWebView();
    else this.window.blurWebView();
  }

  /** For when a key would now reach the wrong element, as while the focus moves between frames. */
  holdKeysUntil(done: Promise<void>): void {
    this.keysHeld = done;
  }

  /** Waits for the hold on keys to end, and for any hold that follows it. */
  async untilReadyForKeys(): Promise<void> {
    for (let holds = 0, awaited; awaited !== this.keysHeld && holds < MAX_HOLDS; holds++) {
      await (awaited = this.keysHeld);
    }
  }

  destroy(): void {
    this.painter.stop();
    this.shellWindow.destroy();
    if (!this.window.isDestroyed()) this.window.destroy();
  }
}
