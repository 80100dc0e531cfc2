import { once } from 'node:events';
import type { WebContents } from 'electron';
import type { Size } from '../../../common/geometry.ts';
import { helperScript } from '../../../common/page-helpers.ts';
import { endsWithin } from '../../../common/waiting.ts';
import type { Compositor } from '../compositor/compositor.ts';
import type { ShellWindow } from '../compositor/shell-window.ts';

/** A page that is loading may have no frame until the network answers. */
const LOADING_WAIT_MS = 100;
const ONE_PIXEL = { x: 0, y: 0, width: 1, height: 1 };

export const TWO_FRAMES = helperScript('waitForFrames', 2);

interface Occasion {
  isNew: boolean;
  isResized: boolean;
}

export interface Painting {
  compositor: Compositor;
  frameWaitMs: number;
  /** For a busy page to take input or a script. */
  pageWaitMs: number;
}

/** Finds out when the compositor has a window's page at a given size. */
export class Painter {
  /** A newer change ends the wait for an older one. */
  private wait?: AbortController;
  /** A page that was late is not waited for again until it has caught up. */
  private isLate = false;

  constructor(
    private readonly contents: WebContents,
    private readonly shellWindow: ShellWindow,
    private readonly painting: Painting,
  ) {
    contents.on('did-navigate', () => (this.isLate = false));
  }

  /** Gives up after the configured time. A new window has no page to wait for. */
  async untilPainted(size: Size, { isNew, isResized }: Occasion): Promise<void> {
    this.stop();
    const wait = (this.wait = new AbortController());
    const page = isNew || this.isLate ? undefined : this.untilPageIsIn(isResized);
    const painted = Promise.all([this.shellWindow.untilDrawn(size, wait.signal), page]);
    await endsWithin(
      Promise.race([painted, once(wait.signal, 'abort')]),
      this.painting.frameWaitMs,
    );
    wait.abort();
  }

  stop(): void {
    this.wait?.abort();
  }

  private async untilPageIsIn(isResized: boolean): Promise<void> {
    const { contents, painting } = this;
    if (contents.isCrashed()) return;
    const waitMs = contents.isLoading() ? LOADING_WAIT_MS : painting.frameWaitMs;
    const composed = this.untilComposed(isResized).catch(() => undefined);
    if (await endsWithin(composed, waitMs)) return;
    this.isLate = true;
    void composed.then(() => (this.isLate = false));
  }

  /**
   * Chromium's first buffer at a new size has the page as it was, or no page. A capture ends once
   * Chromium has composed the page again, and a second one once it has handed that frame over.
   */
  async untilComposed(isResized: boolean): Promise<void> {
    // At the same size, a capture may return the last frame from before the page was hidden.
    if (!isResized) await this.contents.mainFrame.executeJavaScript(TWO_FRAMES);
    // With no frame to capture, Electron 33 gives an empty image and the current one rejects.
    for (let count = 0; count < 2; count++)
      await this.contents.capturePage(ONE_PIXEL, { stayHidden: true }).catch(() => undefined);
    await this.painting.compositor.syncInput();
  }
}
