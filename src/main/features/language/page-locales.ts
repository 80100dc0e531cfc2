// Chromium fixes its language and its time zone as it starts. So pages get others by the DevTools
// protocol, which holds for one page or frame, or for its process while that page or frame lasts.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { app, ipcMain, type IpcMainEvent, type Session } from 'electron';
import { Ipc } from '../../../common/ipc.ts';
import { framesOf } from '../../platform/electron/frames.ts';
import type { PageWindow } from '../../platform/electron/page-window.ts';
import type { Windows } from '../../platform/electron/windows.ts';
import { setSessionPreload } from '../../platform/sessions/session-preloads.ts';

const RENEW_MS = 200;

/** Empty leaves either as Chromium has it. */
export interface Locale {
  language: string;
  timeZone: string;
}

/** A site that lacks the region may still have the language. */
function acceptedLanguages(tag: string): string {
  if (tag === '') return '';
  const { baseName, language } = new Intl.Locale(tag);
  return [...new Set([baseName, language])].join();
}

/** Gives the locale to every session, page and frame, from the first `set` on. */
export class PageLocales {
  private locale = { language: '', timeZone: '', accepted: '' };
  /** The processes whose memory cache may have something in another language. */
  private staleProcesses = new Set<number>();
  private renewal?: NodeJS.Timeout;

  constructor(
    private readonly windows: Windows,
    private readonly sessions: readonly Session[],
  ) {
    for (const window of this.pages) this.watch(window);
    windows.on('created', (window) => {
      if (window.isBuiltIn) return;
      this.watch(window);
      this.applyTo(window);
    });
    ipcMain.on(Ipc.LOCALE, (event) => {
      // The document waits, so it gets its answer whatever happens.
      void this.serveDocument(event)
        .catch(() => false)
        .then((isCacheStale) => (event.returnValue = isCacheStale));
    });
  }

  set(locale: Locale): void {
    this.locale = { ...locale, accepted: acceptedLanguages(locale.language) };
    for (const session of this.sessions) this.prepare(session);
    const frames = this.pages.flatMap(({ contents }) => framesOf(contents));
    this.staleProcesses = new Set(frames.map(({ processId }) => processId));
    for (const window of this.pages) this.applyTo(window);
  }

  /** A session's header also serves workers, and what the main process fetches for a page. */
  prepare(session: Session): void {
    session.setUserAgent(session.getUserAgent(), this.locale.accepted || app.getLocale());
    setSessionPreload(session, 'locale', true);
  }

  private get pages(): PageWindow[] {
    return [...this.windows.all].filter((one) => !one.isBuiltIn && !one.contents.isDestroyed());
  }

  /**
   * A frame or a popup that goes takes its process's overrides along, so another must set them. So
   * does the page's own session on Electron 33, which connects anew for each frame.
   */
  private watch(window: PageWindow): void {
    const { frameTargets, devTools, contents } = window;
    const renew = (): void => {
      this.applyTo(window);
      this.renewAllSoon();
    };
    frameTargets.on('attached', ({ session }) => this.send(window, session));
    frameTargets.on('detached', renew);
    devTools.on('reattached', renew);
    contents.on('frame-created', this.renewAllSoon);
    contents.on('did-frame-navigate', this.renewAllSoon);
    contents.on('destroyed', this.renewAllSoon);
  }

  /** A process may serve several windows, and lets go of an old session at a time of its own. */
  private readonly renewAllSoon = (): void => {
    this.renewal ??= setTimeout(() => {
      this.renewal = undefined;
      for (const window of this.pages) this.applyTo(window);
    }, RENEW_MS).unref();
  };

  /** A frame in another process has no DevTools session until its document has begun. */
  private async serveDocument({ sender, senderFrame: frame }: IpcMainEvent): Promise<boolean> {
    const window = this.pages.find(({ contents }) => contents === sender);
    if (!window || !frame || frame.parent?.processId === frame.processId) return false;
    const isCacheStale = this.staleProcesses.delete(frame.processId);
    if (frame.parent) {
      await nextTurn();
      await window.frameTargets.untilAttached();
    }
    this.applyTo(window);
    return isCacheStale;
  }

  private applyTo(window: PageWindow): void {
    for (const session of [undefined, ...window.frameTargets.sessions]) this.send(window, session);
  }

  private send({ devTools, contents }: PageWindow, session?: string): void {
    if (contents.isDestroyed() || contents.isCrashed()) return;
    const { language: locale, timeZone: timezoneId, accepted } = this.locale;
    devTools.overrideLanguages(accepted, session);
    void devTools.trySend('Emulation.setLocaleOverride', { locale }, session);
    void devTools.trySend('Emulation.setTimezoneOverride', { timezoneId }, session);
  }
}
