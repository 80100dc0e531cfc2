import { REPEATED, type Finding } from '../../../common/health.ts';
import type { Problem } from '../../../generated/api.ts';
import type { Core } from '../../core/core.ts';
import { isInSight } from '../../core/scene/sight.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { Crashes } from './crashes.ts';
import { LoadWatch } from './load-watch.ts';

/** Finds the widgets whose pages have failed, are stuck, or keep crashing. */
export class Pages {
  private readonly watched = new WeakMap<Widget, { load: LoadWatch; crashes: Crashes }>();

  /** `inherited` are the last main process's problems. A restart alone has mended no page. */
  constructor(
    private readonly core: Core,
    private inherited: readonly Problem[],
  ) {}

  follow(widget: Widget): void {
    const own = this.inherited.filter(({ id }) => id === widget.id);
    this.inherited = this.inherited.filter(({ id }) => id !== widget.id);
    const hadCrashed = own.some(({ kind }) => kind === 'repeated_crashes');
    this.watched.set(widget, {
      load: new LoadWatch(this.core, widget, own),
      crashes: this.countCrashes(widget, hadCrashed ? REPEATED : 0),
    });
  }

  problems(): Finding[] {
    const { widgets, store } = this.core;
    return widgets.all().flatMap((widget): Finding[] => {
      const { id, page } = widget;
      const watched = this.watched.get(widget);
      if (!watched || page.isCovered) return [];
      const { problem } = watched.load;
      const found = problem && isInSight(store.scene, id) ? [problem] : [];
      if (!watched.crashes.areRepeated) return found;
      return [...found, { kind: 'repeated_crashes', id, message: `Widget ${id} keeps crashing.` }];
    });
  }

  private countCrashes({ page }: Widget, count: number): Crashes {
    const crashes = new Crashes(this.core, count);
    let crashedHome: string | undefined;
    page.on('settled', (shouldEmit) => {
      const { state } = page;
      if (!shouldEmit || state.is !== 'failed' || state.kind !== 'crashed') return;
      crashedHome = page.home;
      crashes.noteCrash();
    });
    page.on('reached', () => {
      crashedHome ??= page.home;
      // The middleware has given the widget another page.
      if (page.home !== crashedHome) crashes.forget();
      crashes.noteRunning();
    });
    return crashes;
  }
}
