import { REPEATED, type Finding } from '../../../common/health.ts';
import type { Core } from '../../core/core.ts';
import type { PageWindow } from '../../platform/electron/page-window.ts';

type Dependencies = Pick<Core, 'config' | 'noteHealth'>;

/** Counts crashes in a row. They are forgotten once the successor has run for `stable_ms`. */
export class Crashes {
  private stable?: NodeJS.Timeout;

  constructor(
    private readonly core: Dependencies,
    private count = 0,
  ) {}

  get areRepeated(): boolean {
    return this.count >= REPEATED;
  }

  noteCrash(): void {
    this.set(this.count + 1);
  }

  noteRunning(): void {
    if (this.count > 0)
      this.stable ??= setTimeout(() => this.forget(), this.core.config.recovery.stable_ms);
  }

  forget(): void {
    if (this.count > 0) this.set(0);
  }

  private set(count: number): void {
    clearTimeout(this.stable);
    this.stable = undefined;
    this.count = count;
    this.core.noteHealth();
  }
}

export function watchBrowserCrashes(core: Core): () => Finding[] {
  const { failures } = core.supervisor;
  const crashes = new Crashes(core, failures);
  crashes.noteRunning();
  const message = `The browser has ended ${failures} times in a row.`;
  return () => (crashes.areRepeated ? [{ kind: 'repeated_crashes', message }] : []);
}

export function watchBuiltInPages(core: Core): () => Finding[] {
  const pages = new Map<PageWindow, Crashes>();
  core.windows.on('created', (window) => {
    if (!window.isBuiltIn) return;
    const crashes = new Crashes(core);
    pages.set(window, crashes);
    window.contents
      .on('render-process-gone', () => crashes.noteCrash())
      .on('did-finish-load', () => crashes.noteRunning())
      .on('destroyed', () => {
        pages.delete(window);
        crashes.forget();
      });
  });
  return () =>
    [...pages.values()].some(({ areRepeated }) => areRepeated)
      ? [{ kind: 'repeated_crashes', message: 'A built-in page keeps crashing.' }]
      : [];
}
