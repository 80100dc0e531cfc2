import { Ipc } from '../../../common/ipc.ts';
import type { FrameCommand } from '../../../common/remote-messages.ts';
import type { Core } from '../../core/core.ts';
import { focusOf, type Scene } from '../../core/scene/scene.ts';
import { isPageInSight } from '../../core/scene/sight.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { framesOf } from '../../platform/electron/frames.ts';

const FIRST_WAIT_MS = 250;
/** The looks end with this wait, or go on at it while they keep a keyboard ready. */
const LAST_WAIT_MS = 16_000;
const MAX_FRAMES = 16;

/** Whether the viewer may soon select a field in the page. One with the focus may be fading in. */
export const isWithinReach = (scene: Scene, widget: Widget): boolean =>
  widget.window.isMapped &&
  (isPageInSight(scene, widget) || (focusOf(scene) === widget.id && !widget.page.isCovered));

/**
 * Asks pages whether they have a text field, at the times when one is likely to have come. To watch
 * their nodes instead would slow every busy page.
 */
export class FieldSearch {
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly core: Pick<Core, 'store' | 'widgets' | 'activity' | 'preloadFrames'>,
    private readonly keyboard: { isWanted: () => boolean; isReady: () => boolean },
  ) {
    core.activity.on('used', this.restart);
    core.store.on('changed', (scene, previous) => {
      if (focusOf(scene) !== focusOf(previous)) this.restart();
    });
    core.widgets.on('opened', ({ page, window }) => {
      page.on('settled', this.restart);
      window.on('showing', this.restart);
    });
  }

  readonly restart = (): void => this.lookIn(FIRST_WAIT_MS);

  /** A frame that has a field answers with `field-near`. */
  look(): void {
    const { store, widgets, preloadFrames } = this.core;
    for (const widget of widgets.all()) {
      if (!isWithinReach(store.scene, widget) || widget.page.isLeaving) continue;
      const frames = framesOf(widget.window.contents).slice(0, MAX_FRAMES);
      for (const frame of frames.filter((one) => preloadFrames.nearestTo(one) === one))
        frame.send(Ipc.REMOTE_COMMAND, { is: 'find-field' } satisfies FrameCommand);
    }
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private lookIn(waitMs: number): void {
    this.stop();
    if (!this.keyboard.isWanted()) return;
    this.timer = setTimeout(() => {
      this.look();
      if (waitMs < LAST_WAIT_MS || this.keyboard.isReady())
        this.lookIn(Math.min(2 * waitMs, LAST_WAIT_MS));
    }, waitMs);
  }
}
