import { BrowserWindow, type WebContents } from 'electron';
import { sameSize } from '../../common/geometry.ts';
import { Ipc, type PreloadSettings } from '../../common/ipc.ts';
import { NO_SURFACE, type Place } from '../compositor/place.ts';
import type { Size } from '../scene/scene.ts';
import { DevTools } from './devtools.ts';
import { windowOptions } from './window-options.ts';

/** Chromium draws a window within a few frames even if its page hangs. This is for a swamped box. */
const DRAW_TIMEOUT_MS = 1000;
const MOST_HOLDS = 16;

/** One BrowserWindow and its place in the compositor. */
export class WidgetWindow {
  readonly contents: WebContents;
  readonly devTools: DevTools;
  readonly isOwnPage: boolean;

  private readonly window: BrowserWindow;
  /** A newer change ends the wait for an older one. */
  private drawWait?: AbortController;
  private background = '#00000000';
  private visible = false;
  private focused = false;
  private currentZoom = 1;
  private keysHeld?: Promise<void>;

  constructor(
    readonly place: Place,
    private size: Size,
    preload: PreloadSettings,
  ) {
    this.window = new BrowserWindow(windowOptions(place.token, size, preload));
    this.contents = this.window.webContents;
    this.devTools = new DevTools(this.contents);
    this.isOwnPage = preload.isOwnPage ?? false;

    const refuse = (event: { preventDefault: () => void }): void => {
      event.preventDefault();
    };
    // The title is how the shell knows the window.
    this.window.on('page-title-updated', refuse);
    this.contents.on('content-bounds-updated', refuse);
    // Here, refusing overrules a page's beforeunload.
    this.contents.on('will-prevent-unload', refuse);
    // Chromium gives a page the focus by itself when it is shown, navigated or clicked.
    this.contents.on('focus', () => {
      if (!this.focused) this.window.blurWebView();
    });
    this.contents.on('did-navigate', () => {
      if (this.zoom !== 1) this.contents.send(Ipc.ZOOM, this.zoom);
    });
  }

  get isFocused(): boolean {
    return this.focused;
  }

  get zoom(): number {
    return this.currentZoom;
  }

  get pid(): number {
    return this.contents.isDestroyed() ? 0 : this.contents.getOSProcessId();
  }

  /** Takes `#rrggbbaa`. */
  setBackground(colour: string): void {
    // Even the same colour costs a frame, which the page's first would have to wait behind.
    if (colour === this.background) return;
    this.background = colour;
    // Electron reads the alpha first.
    this.window.setBackgroundColor(`#${colour.slice(7)}${colour.slice(1, 7)}`);
  }

  /** If this changes anything, the promise resolves when the compositor has the result. */
  present({ width, height }: Size, visible: boolean): Promise<void> | undefined {
    const size = { width, height };
    const resized = !sameSize(size, this.size);
    const toggled = visible !== this.visible;
    if (!resized && !toggled) return;
    this.size = size;
    this.visible = visible;

    // setSize cannot shrink a window that is not resizable.
    if (resized) this.window.setBounds(size);
    // Only hide() stops the page from drawing; hidden by the compositor alone, it goes on.
    if (toggled && visible) this.window.show();
    if (toggled && !visible) this.window.hide();
    return this.untilDrawn(visible ? size : NO_SURFACE);
  }

  setZoom(factor: number): void {
    if (factor === this.currentZoom) return;
    this.currentZoom = factor;
    this.contents.send(Ipc.ZOOM, factor);
  }

  setFocused(focused: boolean): void {
    if (this.focused === focused) return;
    this.focused = focused;
    if (focused) this.window.focusOnWebView();
    else this.window.blurWebView();
  }

  /** For when a key now would land in the wrong place, as between two frames. */
  holdKeysUntil(done: Promise<void>): void {
    this.keysHeld = done;
  }

  /** One hold may lead to another. */
  async untilReadyForKeys(): Promise<void> {
    for (let holds = 0, awaited; awaited !== this.keysHeld && holds < MOST_HOLDS; holds++) {
      await (awaited = this.keysHeld);
    }
  }

  destroy(): void {
    this.drawWait?.abort();
    this.place.destroy();
    if (!this.window.isDestroyed()) this.window.destroy();
  }

  private async untilDrawn(size: Size): Promise<void> {
    this.drawWait?.abort();
    const wait = (this.drawWait = new AbortController());
    const timer = setTimeout(() => {
      wait.abort();
    }, DRAW_TIMEOUT_MS);
    await this.place.untilDrawn(size, wait.signal);
    clearTimeout(timer);
  }
}
