import type { Size } from '../../../common/geometry.ts';
import { messageOf } from '../../../common/text.ts';
import { DEFAULT_PROFILE } from '../../base/names.ts';
import { AFTER_LOAD_MS, MAX_DELAY_MS } from '../../platform/electron/after-load.ts';
import { CrashBackOff } from '../../platform/electron/crash-back-off.ts';
import type { PageWindow } from '../../platform/electron/page-window.ts';
import { warmUp } from '../../platform/electron/warm-up.ts';
import type { Windows } from '../../platform/electron/windows.ts';

/** A window that is mapped and has its process already, so that the next widget opens at once. */
export class Spare {
  private window?: PageWindow;
  /** A window cannot change its profile, so the spare has that of the last widget. */
  private profile = DEFAULT_PROFILE;
  private ready = false;
  private expectsWidgets = false;
  private hasMemory = true;
  private timer?: NodeJS.Timeout;
  private readonly crashes = new CrashBackOff('spare');

  constructor(
    private readonly windows: Windows,
    private readonly screenSize: () => Size,
  ) {}

  /**
   * Making a spare takes CPU that a loading page needs, so the next one is made after that load.
   */
  take(profile: string): PageWindow | undefined {
    if (profile !== this.profile) this.dispose();
    this.profile = profile;
    this.prepareIn(MAX_DELAY_MS);
    if (!this.ready) return;
    const { window } = this;
    this.window = undefined;
    this.ready = false;
    window?.shellWindow.markBlank();
    window?.contents.once('did-navigate', () => window.shellWindow.expectContent());
    return window;
  }

  handleLoadEnded(): void {
    if (!this.window) this.prepareIn(AFTER_LOAD_MS);
  }

  expectWidgets(): void {
    if (this.expectsWidgets) return;
    this.expectsWidgets = true;
    // A timer is already set if a widget has just been opened, whose load comes first.
    if (!this.timer) this.prepareIn(AFTER_LOAD_MS);
  }

  allow(hasMemory: boolean): void {
    this.hasMemory = hasMemory;
    if (hasMemory) this.handleLoadEnded();
    else this.dispose();
  }

  async prepare(): Promise<void> {
    if (this.window || !this.expectsWidgets || !this.hasMemory) return;
    const size = this.screenSize();
    const window = (this.window = this.windows.create(size, { profile: this.profile }));
    // Once a widget has taken the window, that widget handles its crashes.
    const discard = (cause: unknown): void => {
      if (this.window !== window) return;
      this.dispose();
      this.crashes.noteCrash(messageOf(cause));
      this.prepareIn(0);
    };
    window.contents.once('render-process-gone', (_event, { reason }) =>
      setImmediate(discard, reason),
    );
    // The blank page's last event must have passed, or the widget would take it for its own load's
    // end.
    const loaded = new Promise<void>((resolve) =>
      window.contents.once('did-stop-loading', resolve),
    );
    window.contents.loadURL('about:blank').catch(discard);
    await Promise.all([loaded, window.present(size, { isNew: true })]);

    if (this.window === window) await warmUp(window.contents).catch(discard);
    if (this.window === window) this.ready = true;
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.window?.destroy();
    this.window = undefined;
    this.ready = false;
  }

  private prepareIn(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => {
        this.timer = undefined;
        void this.prepare();
      },
      Math.max(milliseconds, this.crashes.waitMs),
    );
  }
}
