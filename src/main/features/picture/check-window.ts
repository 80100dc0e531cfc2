import { BaseWindow } from 'electron';
import type { Compositor } from '../../platform/compositor/compositor.ts';
import { bareWindowOptions } from '../../platform/electron/window-options.ts';

/** The shell knows the window by this, and composes nothing for it. */
const TITLE = 'mullion-check';

/**
 * One pixel with no page, and so with no process. Its frames take the same way as a page's: through
 * the GPU process and Chromium's Wayland connection.
 */
export class CheckWindow {
  private window?: BaseWindow;
  private isWhite = false;

  constructor(private readonly compositor: Compositor) {}

  /** Resolves when the shell has a new frame. */
  untilDrawn(): Promise<void> {
    this.draw();
    return new Promise((resolve) => this.compositor.once('checkDrawn', resolve));
  }

  /** A window that had not drawn when the GPU process ended never will. */
  replace(): void {
    this.destroy();
    this.draw();
  }

  destroy(): void {
    if (this.window?.isDestroyed() === false) this.window.destroy();
    this.window = undefined;
  }

  private draw(): void {
    if (this.window?.isDestroyed() !== false) {
      this.window = new BaseWindow(bareWindowOptions(TITLE, { width: 1, height: 1 }));
      this.window.showInactive();
    }
    this.isWhite = !this.isWhite;
    this.window.setBackgroundColor(this.isWhite ? '#ffffff' : '#000000');
  }
}
