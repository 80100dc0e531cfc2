import { setTimeout as sleep } from 'node:timers/promises';
import { ImageView, type BrowserWindow, type NativeImage } from 'electron';
import type { ShellWindow } from '../compositor/shell-window.ts';
import { AFTER_LOAD_MS } from './after-load.ts';

const CLEAR = '#00000000';

const isOpaque = (colour: string): boolean => colour.endsWith('ff');

/** What lies behind a window's page. The compositor is told when that is opaque. */
export class Background {
  private colour = CLEAR;
  private isMarkedOpaque = false;
  /** Counts the times that the background has turned transparent. */
  private clearings = 0;
  private still?: ImageView;

  constructor(
    private readonly window: BrowserWindow,
    private readonly shellWindow: ShellWindow,
    private readonly untilComposed: () => Promise<void>,
  ) {
    window.webContents.on('did-stop-loading', () => void this.markOpaqueOnceDrawn());
  }

  /** Takes `#rrggbbaa`. */
  set(colour: string): void {
    // Even the same colour costs a frame, which the page's first would have to wait behind.
    if (colour === this.colour) return;
    this.colour = colour;
    this.still?.setVisible(isOpaque(colour));
    if (!isOpaque(colour)) {
      this.clearings++;
      if (this.isMarkedOpaque) this.shellWindow.setOpaque((this.isMarkedOpaque = false));
    }
    // Electron reads the alpha first.
    const argb = `#${colour.slice(7)}${colour.slice(1, 7)}`;
    // The content view has no layer of its own, so its colour is painted beneath the page.
    this.window.contentView.setBackgroundColor(argb);
    // This makes the page opaque, which spares it tiles. Given a translucent colour, Electron 33
    // would paint that a second time, and the current one would not.
    this.window.setBackgroundColor(isOpaque(colour) ? argb : CLEAR);
    if (!this.window.webContents.isLoading()) void this.markOpaqueOnceDrawn();
  }

  /** Puts a picture of the page behind it, which shows if its process dies. Only an opaque page has one. */
  setStill(image: NativeImage): void {
    if (!this.still) this.window.contentView.addChildView((this.still = new ImageView()));
    this.still.setImage(image);
    this.still.setBounds({ x: 0, y: 0, ...image.getSize() });
    this.still.setVisible(isOpaque(this.colour));
  }

  /** If the window were marked any sooner, an earlier transparent frame would show as black. */
  private async markOpaqueOnceDrawn(): Promise<void> {
    const { clearings } = this;
    if (this.isMarkedOpaque || !isOpaque(this.colour)) return;
    try {
      // Waiting for a composed frame costs a redraw, so let the page paint first.
      await sleep(AFTER_LOAD_MS);
      await this.untilComposed();
    } catch {
      // The page has gone, and the next page's load calls this again.
      return;
    }
    if (clearings === this.clearings && !this.window.isDestroyed())
      this.shellWindow.setOpaque((this.isMarkedOpaque = true));
  }
}
