// Ends the hung process of a window that is no widget's page. Its owner then starts another.
import type { Finding } from '../../../common/health.ts';
import type { Core } from '../../core/core.ts';
import type { PageWindow } from '../../platform/electron/page-window.ts';
import { signalProcesses } from '../../platform/electron/processes.ts';
import { isStopped } from '../../platform/linux/process-state.ts';
import { HEARTBEATS_UNTIL_HUNG } from './hang-watch.ts';
import { Pings } from './pings.ts';

export class BuiltInHangs {
  private readonly pings = new WeakMap<PageWindow, Pings>();

  constructor(private readonly core: Pick<Core, 'windows' | 'widgets' | 'hooks' | 'noteHealth'>) {}

  get problems(): Finding[] {
    const isHung = (window: PageWindow): boolean =>
      isShown(window) && (this.pings.get(window)?.missed ?? 0) >= HEARTBEATS_UNTIL_HUNG;
    return [...this.core.windows.all].some(isHung)
      ? [{ kind: 'page_unresponsive', message: 'A built-in page does not respond.' }]
      : [];
  }

  heartbeat(): void {
    const { windows, widgets } = this.core;
    for (const window of windows.all) {
      if (window.contents.isCrashed() || widgets.showing(window.contents)) continue;
      const pings = this.pings.get(window) ?? this.watch(window);
      // A hidden page and the spare run no script, and looking at a process costs less than a ping.
      if (pings.isWaiting || isShown(window) || isStopped(window.pid)) pings.heartbeat();
    }
  }

  private watch(window: PageWindow): Pings {
    const { hooks, widgets, noteHealth } = this.core;
    const { contents } = window;
    const forget = (): void => {
      const wasLate = pings.missed > 0;
      pings.forget();
      if (wasLate) noteHealth();
    };
    const pings = new Pings(hooks, contents, {
      onAnswer: forget,
      onMiss() {
        noteHealth();
        // A widget may have taken the spare meanwhile.
        if (pings.missed > HEARTBEATS_UNTIL_HUNG && !widgets.showing(contents))
          signalProcesses([window.pid], 'SIGKILL');
      },
    });
    // A page that is left never answers.
    contents.on('did-navigate', forget).on('render-process-gone', forget).on('destroyed', forget);
    this.pings.set(window, pings);
    return pings;
  }
}

const isShown = (window: PageWindow): boolean => window.isBuiltIn && window.isMapped;
