import { once } from 'node:events';
import { endsWithin } from '../../../common/waiting.ts';
import { log } from '../../base/log.ts';
import type { Core } from '../../core/core.ts';
import type { Surface } from '../../core/reconciler/window-kind.ts';
import { backgroundOf } from '../../core/scene/chrome.ts';
import { findWidget } from '../../core/scene/scene.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { Capture } from './capture.ts';
import { Picture } from './picture.ts';
import { restorePosition } from './position.ts';
import { mustDraw, obstacleOf, type Cause } from './rules.ts';

/** Once its document has come, a page that is not ready within this is shown as it is. */
const READY_MS = 3000;
/** How long a call or a key waits for a page that wakes. */
const CALL_WAIT_MS = 5000;

const ONE_PIXEL = { width: 1, height: 1 };

export const UNLOADED = 'it was unloaded to free memory, and loads again when it is needed';

interface Kept {
  url: string;
  picture?: Picture;
  position?: string;
}

/**
 * Takes one page into hibernation and out of it. Only its process ends. Its contents stay, and with
 * them its history and its session storage.
 */
export class Sleeper {
  /** Set while the page is on its way into hibernation. It gives the obstacle, if one has come up. */
  falling?: Promise<string | undefined>;

  private kept?: Kept;
  /** What was kept of a page whose load has failed, for the load that follows. */
  private missed?: Kept;
  private isAsleep = false;
  private capture?: Capture;
  /** Counts the loads that were asked for, and the documents that have come. */
  private loads = 0;
  private readyTimer?: NodeJS.Timeout;
  private releaseCalls?: () => void;

  constructor(
    private readonly core: Core,
    readonly widget: Widget,
  ) {
    const { page, window } = widget;
    page.on('asked', () => this.handleAsked());
    page.on('reached', () => this.handleReached());
    page.on('settled', () => this.handleSettled());
    // The picture may show what has just been erased.
    page.on('forgotten', () => page.isUnloaded && this.finish());
    window.contents.on('destroyed', () => this.finish());
  }

  /** Resolves to the obstacle, or to undefined once the process has ended. */
  hibernate(cause: Cause): Promise<string | undefined> {
    return (this.falling ??= this.fall(cause).finally(() => {
      this.falling = undefined;
      // The widget may have been shown meanwhile.
      if (this.widget.page.isUnloaded || this.releaseCalls) void this.redraw();
    }));
  }

  /** A page that hibernates has no window on the screen, and one that wakes draws unseen. */
  adjust(surfaces: Surface[]): Surface[] {
    const { id, page, stack } = this.widget;
    const [own, ...popups] = surfaces;
    const { scene } = this.core.store;
    const wanted = findWidget(scene, id);
    if (stack.pages.length > 1) this.finish();
    const picture = this.kept?.picture;
    if (own && this.capture?.needsWindow)
      return [{ ...own, draw: (drawing) => own.draw({ ...drawing, isNeeded: true }) }, ...popups];
    if (!own || !wanted || !(picture ?? page.isUnloaded)) return surfaces;

    const isWanted = mustDraw(scene, id);
    const woken = isWanted && (!picture || picture.hasDrawn) ? this.wake() : undefined;
    const draw: Surface['draw'] = (drawing) => {
      const drawn = own.draw({ ...drawing, isNeeded: drawing.isNeeded && !page.isUnloaded });
      return picture ? undefined : (drawn ?? woken);
    };
    if (!picture) return [{ ...own, draw }, ...popups];

    // Cropped to one pixel, the page still gets frames, and does not show through its picture.
    const { area } = own.placement;
    const placement = { ...own.placement, area: { ...area, ...ONE_PIXEL } };
    // A new process would take the CPU that the picture needs, so it starts after that.
    return [
      { ...own, placement, draw },
      picture.surface(area, backgroundOf(wanted, false), isWanted, () => this.wake()),
    ];
  }

  /** A page that is still on its way down gets there first, and only then is there a promise. */
  private wake(): Promise<void> | undefined {
    const { page, window } = this.widget;
    if (this.falling) return this.falling.then(() => this.wake());
    if (!window.contents.isDestroyed()) void page.wake();
    return undefined;
  }

  private async fall(cause: Cause): Promise<string | undefined> {
    const { core, widget, loads } = this;
    const { id, page, window } = widget;
    const obstacle = obstacleOf(core, widget, cause);
    if (obstacle !== undefined) return obstacle;
    core.widgets.closePopups(widget);
    const isWhole = !this.kept && page.state.is === 'loaded';
    const capture = (this.capture = isWhole ? new Capture(core, widget) : undefined);
    const captured = await capture?.take();
    const late = loads === this.loads ? obstacleOf(core, widget, cause) : 'has begun to load';
    if (late !== undefined) {
      void capture?.undo();
      return late;
    }

    this.kept?.picture?.close();
    if (captured) {
      const picture = captured.picture && new Picture(core, captured.picture, window.shellWindow);
      this.kept = { url: page.url, picture, position: captured.position };
    }
    const ended = Promise.race([once(page, 'settled'), once(window.contents, 'destroyed')]);
    page.endProcess(UNLOADED, 'unloaded');
    await ended;
    if (window.contents.isDestroyed()) return 'has closed';
    log(`Widget ${id} hibernates.`, 'info');
    core.events.publishAbout(id, 'WIDGET_EV_HIBERNATED', { cause });
    // A load that was asked for while the process was ending has been cut off.
    if (loads === this.loads) await window.releaseBuffers();
    else void page.wake();
    return undefined;
  }

  private handleAsked(): void {
    const { page } = this.widget;
    this.loads++;
    if (!this.isAsleep) return;
    this.isAsleep = false;
    const released = new Promise<void>((resolve) => (this.releaseCalls = resolve));
    page.waking = endsWithin(released, CALL_WAIT_MS);
    this.core.saveSoon();
    // The load starts before the window is shown.
    setImmediate(() => {
      if (this.kept?.url !== page.url) this.dropKept();
      void this.redraw();
    });
  }

  private handleReached(): void {
    // Chromium itself may have started the load.
    this.handleAsked();
    if (!this.releaseCalls) return;
    const waitMs = Math.max(READY_MS, this.core.config.screen.frame_wait_ms);
    this.readyTimer ??= setTimeout(() => this.finish(), waitMs);
  }

  private handleSettled(): void {
    const { page, window } = this.widget;
    if (page.isUnloaded) {
      this.isAsleep = true;
      this.endWaking();
      this.core.saveSoon();
    } else if (page.state.is === 'failed') {
      if (this.kept) this.missed = { url: this.kept.url, position: this.kept.position };
      this.finish();
    } else if (this.releaseCalls) {
      void this.finishOnceReady();
    } else {
      const { url, position } = this.missed ?? {};
      this.missed = undefined;
      if (position !== undefined && url === page.url)
        void restorePosition(window.contents, position);
    }
  }

  private async finishOnceReady(): Promise<void> {
    const { kept, loads } = this;
    const { page, window } = this.widget;
    const position = kept?.url === page.url ? kept.position : undefined;
    const isDrawn = position !== undefined && (await restorePosition(window.contents, position));
    // This fails if the page goes meanwhile, which has an event of its own.
    if (!isDrawn && kept?.picture && window.isMapped)
      await window.untilComposed().catch(() => undefined);
    if (loads === this.loads && this.releaseCalls) this.finish();
  }

  private finish(): void {
    this.dropKept();
    this.endWaking();
  }

  private endWaking(): void {
    clearTimeout(this.readyTimer);
    this.releaseCalls?.();
    this.readyTimer = this.releaseCalls = this.widget.page.waking = undefined;
  }

  /** The page takes its picture's place in one commit. */
  private dropKept(): void {
    const picture = this.kept?.picture;
    this.kept = undefined;
    picture?.destroy(() => this.redraw());
  }

  private async redraw(): Promise<void> {
    if (!this.widget.window.contents.isDestroyed()) await this.core.store.change((same) => same);
  }
}
