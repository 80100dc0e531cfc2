import { endsWithin } from '../../../common/waiting.ts';
import type { Core } from '../../core/core.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { keepHistoryState } from './history-state.ts';
import { takePicture } from './picture.ts';
import { concealShowing, readPosition } from './position.ts';

/** A page that hangs hibernates after this long, with whatever it has given. A slow box waits longer. */
const CAPTURE_MS = 2000;

export interface Captured {
  picture?: Buffer;
  position?: string;
}

/** Chromium captures nothing of a hidden window, so that is mapped for a moment, unseen. */
export class Capture {
  needsWindow = false;

  private readonly isHidden: boolean;
  private hasEnded = false;
  private historyState?: ReturnType<typeof keepHistoryState>;

  constructor(
    private readonly core: Pick<Core, 'config' | 'store' | 'freezer'>,
    private readonly widget: Widget,
  ) {
    this.isHidden = !widget.window.isMapped;
  }

  async take(): Promise<Captured> {
    const captured: Captured = {};
    this.core.freezer.thaw(this.widget);
    // The steps fail if the page goes meanwhile.
    await endsWithin(
      this.fill(captured).catch(() => undefined),
      Math.max(CAPTURE_MS, this.core.config.screen.frame_wait_ms),
    );
    this.hasEnded = true;
    this.needsWindow = false;
    return { ...captured };
  }

  /** For a page that stays after all. */
  async undo(): Promise<void> {
    const { contents } = this.widget.window;
    if (contents.isDestroyed()) return;
    void this.historyState?.then((undo) => undo?.());
    await this.core.store.change((same) => same);
    if (this.isHidden && !contents.isDestroyed()) await concealShowing(contents, false);
  }

  private async fill(captured: Captured): Promise<void> {
    const { window } = this.widget;
    const { contents } = window;
    if (this.isHidden) await concealShowing(contents, true);
    if (this.hasEnded) return;
    this.needsWindow = true;
    await this.core.store.change((same) => same);
    await Promise.all([
      (this.historyState = keepHistoryState(this.widget)),
      readPosition(contents).then((position) => (captured.position = position)),
      (this.isHidden ? window.untilComposed() : Promise.resolve())
        .then(() => takePicture(contents))
        .then((picture) => (captured.picture = picture)),
    ]);
  }
}
