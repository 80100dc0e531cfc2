import { setTimeout as sleep } from 'node:timers/promises';
import type { FrameUpdate } from '../../../../common/console-messages.ts';
import { messageOf } from '../../../../common/text.ts';
import { watchLoop } from '../../../base/fatal.ts';
import { log } from '../../../base/log.ts';
import type { Core } from '../../../core/core.ts';
import type { Config } from '../settings.ts';
import { Picture } from './picture.ts';

/** On a slow box the frames get fewer, so that encoding takes at most a third of the time. */
const IDLE_PER_WORK = 2;

export interface Viewer {
  /** The version of the picture that the viewer has. */
  version: number;
  show: (update: FrameUpdate) => void;
}

/** Captures only when a viewer asks and Weston has composed since, so nothing ever queues. */
export class LiveScreen {
  private readonly picture = new Picture();
  private readonly waiting = new Set<Viewer>();
  private isStale = true;
  private isCapturing = false;
  private notBefore = 0;
  private lastFailure = '';

  constructor(private readonly core: Core & { config: Config }) {}

  /** The viewer gets one update, as soon as there is something new for it. */
  ask(viewer: Viewer): void {
    this.waiting.add(viewer);
    if (this.isStale) this.startRefresh();
    else if (!this.isCapturing) this.deliver();
  }

  forget(viewer: Viewer): void {
    this.waiting.delete(viewer);
  }

  private deliver(): void {
    for (const viewer of this.waiting) {
      const update = this.picture.since(viewer.version);
      if (update.bands.length === 0) continue;
      this.waiting.delete(viewer);
      viewer.version = this.picture.version;
      viewer.show(update);
    }
  }

  private startRefresh(): void {
    watchLoop("The console's live screen", this.refresh());
  }

  private async refresh(): Promise<void> {
    if (this.isCapturing) return;
    this.isCapturing = true;
    await sleep(Math.max(0, this.notBefore - performance.now()));
    const number = this.waiting.size > 0 ? await this.capture() : undefined;
    this.isCapturing = false;
    if (number === undefined) return;

    this.isStale = false;
    this.deliver();
    await this.core.compositor.untilFrameAfter(number);
    this.isStale = true;
    if (this.waiting.size > 0) this.startRefresh();
  }

  /** Returns the number of the last frame that needs no capture. */
  private async capture(): Promise<number> {
    const { compositor, config, store } = this.core;
    this.notBefore = performance.now() + 1000 / config.console.frames_per_second;
    try {
      const frame = await compositor.capture();
      const workMs = await this.picture.update(frame);
      this.notBefore = Math.max(this.notBefore, performance.now() + IDLE_PER_WORK * workMs);
      this.lastFailure = '';
      return frame.number;
    } catch (error) {
      const failure = messageOf(error);
      if (failure !== this.lastFailure && store.scene.display.isConnected)
        log(`The console cannot capture the screen: ${failure}.`, 'info');
      this.lastFailure = failure;
      return compositor.countFrames();
    }
  }
}
