import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Core } from '../../core/core.ts';
import { isPageCovered } from '../../core/scene/chrome.ts';
import { canBeSeen, type SceneWidget } from '../../core/scene/scene.ts';
import { onDocument, untilDrawn, untilNotWhite } from '../../core/widgets/content.ts';
import { BLANK } from '../../core/widgets/page.ts';
import type { Widget } from '../../core/widgets/widget.ts';

const GAP_MS = 5;

/** Waits for every widget that can be seen, since a picture of them all is better than a part. */
export class AllWindows extends EventEmitter<{ changed: [] }> {
  private readonly ready = new WeakSet<Widget>();

  /** `whiteMs` is how long a page that has loaded may take to show more than white. */
  constructor(
    private readonly core: Core,
    private readonly whiteMs: number,
    private readonly signal: AbortSignal,
  ) {
    super();
    const look = (): void => void this.emit('changed');
    core.store.on('changed', look);
    core.widgets.on('opened', this.follow);
    signal.addEventListener('abort', () => {
      core.store.off('changed', look);
      core.widgets.off('opened', this.follow);
    });
  }

  /** Rejects when the signal aborts. */
  async untilDrawn(): Promise<void> {
    const { core, signal } = this;
    for (;;) {
      // Between an item that fails and the next, a playlist has no widget for a moment.
      await sleep(GAP_MS, undefined, { signal });
      if (!this.seen().every(this.isReady)) {
        await once(this, 'changed', { signal });
        continue;
      }
      const before = this.describe();
      await Promise.allSettled(this.seen().map(({ id }) => untilDrawn(core, id)));
      signal.throwIfAborted();
      // A page may have failed meanwhile, or a playlist may have gone on.
      if (this.describe() === before) return;
    }
  }

  private describe(): string {
    return this.seen()
      .map((one) => [one.id, isPageCovered(one), one.keptPicture?.url])
      .join();
  }

  /** An empty playlist counts while one of its items is loading. */
  private seen(): SceneWidget[] {
    const { scene } = this.core.store;
    const widgets = scene.windows.filter((window) => window.kind === 'widget');
    const isAwaited = ({ playlist, drawsUnseen, visible }: SceneWidget): boolean =>
      playlist !== undefined &&
      drawsUnseen === true &&
      visible &&
      !widgets.some((other) => other.playlist === playlist && other.opacity > 0);
    return widgets.filter((one) => canBeSeen(scene, one) || (scene.display.isOn && isAwaited(one)));
  }

  private readonly isReady = (wanted: SceneWidget): boolean => {
    if (wanted.playlist !== undefined) return wanted.opacity > 0;
    const widget = this.core.widgets.find(wanted.id);
    return isPageCovered(wanted) || (widget !== undefined && this.ready.has(widget));
  };

  private readonly follow = (widget: Widget): void => {
    const { page } = widget;
    const note = (): void => {
      this.ready.add(widget);
      this.emit('changed');
    };
    onDocument(widget, () => {
      const end = performance.now() + (page.url === BLANK ? 0 : this.whiteMs);
      const goesOn = (): boolean => !this.signal.aborted && performance.now() < end;
      untilNotWhite(widget, goesOn).then(note, () => undefined);
    });
    // A server's error page is all that will come. A crashed page is loaded again.
    page.on('settled', () => {
      if (page.state.is === 'failed' && page.state.kind !== 'crashed') setImmediate(note);
    });
  };
}
