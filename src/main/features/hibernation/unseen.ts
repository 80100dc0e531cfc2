import type { Core } from '../../core/core.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { mustDraw, withScreenOn } from './rules.ts';

/** The least wait before a widget that could not hibernate is tried again. */
const RETRY_MS = 1000;
const LOOK_MS = 50;

/** Knows how long each widget has been out of sight, and tells when that is long enough. */
export class Unseen {
  private readonly widgets = new Map<number, { since: number; timer?: NodeJS.Timeout }>();
  private pending?: NodeJS.Timeout;

  /** `hibernate` resolves to false if the widget is in use. */
  constructor(
    private readonly core: Pick<Core, 'config' | 'store' | 'widgets'>,
    private readonly hibernate: (widget: Widget) => Promise<boolean>,
  ) {
    // Sight is dear to work out among many windows, so a run of changes is looked at once.
    core.store.on('changed', () => (this.pending ??= setTimeout(() => this.update(), LOOK_MS)));
  }

  /** A load and the end of a sound start the time again. */
  follow({ id, page, window }: Widget): void {
    const restart = (): void => {
      if (this.widgets.has(id)) this.start(id);
    };
    page.on('settled', restart);
    window.contents.on('audio-state-changed', restart);
  }

  /** The first page of each widget that is awake. Those that are in sight come last. */
  longestFirst(): Widget[] {
    const now = performance.now();
    const since = ({ id }: Widget): number => this.widgets.get(id)?.since ?? now;
    return this.core.widgets
      .all()
      .filter(({ page }) => !page.isPopup && !page.isUnloaded)
      .sort((a, b) => since(a) - since(b));
  }

  private update(): void {
    this.pending = undefined;
    const scene = withScreenOn(this.core.store.scene);
    const unseen = scene.windows.flatMap(({ id, kind }) =>
      kind === 'widget' && !mustDraw(scene, id) ? id : [],
    );
    for (const [id, { timer }] of this.widgets) {
      if (unseen.includes(id)) continue;
      clearTimeout(timer);
      this.widgets.delete(id);
    }
    for (const id of unseen) if (!this.widgets.has(id)) this.start(id);
  }

  private start(id: number): void {
    const afterMs = this.core.config.widgets.unload_after_ms;
    clearTimeout(this.widgets.get(id)?.timer);
    const entry: { since: number; timer?: NodeJS.Timeout } = { since: performance.now() };
    this.widgets.set(id, entry);
    const attempt = async (): Promise<void> => {
      const widget = this.core.widgets.find(id);
      if (!widget || widget.page.isUnloaded || (await this.hibernate(widget))) return;
      if (this.widgets.get(id) === entry) wait(Math.max(RETRY_MS, afterMs));
    };
    const wait = (milliseconds: number): void => {
      entry.timer = setTimeout(() => void attempt(), milliseconds);
    };
    if (afterMs > 0) wait(afterMs);
  }
}
