// A window that was not drawing yet when the GPU process ended may wait for good for a frame that was
// lost with it, though every other window draws.
import { once } from 'node:events';
import { endsWithin } from '../../../common/waiting.ts';
import type { PageWindow } from '../../platform/electron/page-window.ts';
import { TWO_FRAMES } from '../../platform/electron/painter.ts';
import type { PictureWatch } from './picture-watch.ts';

const STEP_MS = 250;
/**
 * What is tried after how many steps with no frame. A window with no surface loses nothing by a new
 * one, while a covered window takes a second for two frames.
 */
const STEPS = { remapUndrawn: 2, remap: 6, endGpu: 18, endBrowser: 36 };

const step = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, STEP_MS));

export class Reviver {
  private readonly followed = new WeakSet<PageWindow>();
  private readonly stalled = new Set<PageWindow>();

  constructor(
    private readonly watch: Pick<PictureWatch, 'check' | 'endForWindow'>,
    private readonly noteHealth: () => void,
  ) {}

  get stall(): string | undefined {
    return this.stalled.size > 0
      ? 'A window draws nothing since the GPU process ended.'
      : undefined;
  }

  /** Call it once a new GPU process draws. A hidden window is looked at when it is shown. */
  async follow(window: PageWindow): Promise<void> {
    if (this.followed.has(window)) return;
    this.followed.add(window);
    do {
      if (!window.isMapped) await once(window, 'showing');
      await this.untilDrawing(window);
      if (this.stalled.delete(window)) this.noteHealth();
    } while (!window.isMapped && !window.contents.isDestroyed());
    this.followed.delete(window);
  }

  private async untilDrawing(window: PageWindow): Promise<void> {
    const { contents, shellWindow } = window;
    const isGone = (): boolean => contents.isDestroyed() || contents.isCrashed();
    const answers = async (): Promise<boolean> =>
      !isGone() && (await endsWithin(contents.mainFrame.executeJavaScript(''), STEP_MS));
    const seen = { hasFrames: false };
    const noteFrames = (): void => void (seen.hasFrames = true);

    for (let steps = 0, missed = 0; ;) {
      // A navigation leaves a script unanswered, so each step asks anew.
      if (!isGone()) contents.mainFrame.executeJavaScript(TWO_FRAMES).then(noteFrames, noteFrames);
      await step();
      if (!window.isMapped || isGone() || (seen.hasFrames && shellWindow.hasDrawn)) return;
      if (++steps === STEPS.remapUndrawn && !shellWindow.hasDrawn) await window.remap();
      // A page that loads, is busy or has a dialog open draws nothing by its own doing.
      const isFree = (await answers()) && !isGone() && !contents.isLoading();
      if (isFree && (await this.watch.check())) await this.mend(window, ++missed);
      else if (steps > STEPS.endBrowser) return;
    }
  }

  private async mend(window: PageWindow, missed: number): Promise<void> {
    if (missed === STEPS.remap) await window.remap();
    if (missed === STEPS.endGpu) {
      const isFirst = this.stalled.size === 0;
      this.stalled.add(window);
      this.noteHealth();
      if (isFirst) this.watch.endForWindow('gpu');
    }
    if (missed === STEPS.endBrowser) this.watch.endForWindow('browser');
  }
}
