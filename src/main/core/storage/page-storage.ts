import { setTimeout as sleep } from 'node:timers/promises';
import type { Session } from 'electron';
import { Ipc } from '../../../common/ipc.ts';
import { endsWithin } from '../../../common/waiting.ts';
import { framesOf } from '../../platform/electron/frames.ts';
import type { RequestFilters } from '../../platform/sessions/request-filters.ts';
import type { Widget } from '../widgets/widget.ts';
import type { Widgets } from '../widgets/widgets.ts';
import { Flusher } from './flusher.ts';
import { LateCookies } from './late-cookies.ts';

/** Chromium gives a document that is being left half of this time for its last scripts. */
const LEAVING_MS = 1000;

/** Resolves when each document has got the ERASED message, or is late. */
async function notifyDocuments({ window: { contents } }: Widget): Promise<void> {
  if (contents.isCrashed() || contents.getURL() === '') return;
  const answers = framesOf(contents).map(async (frame) => {
    frame.send(Ipc.ERASED);
    await frame.executeJavaScript('');
  });
  await endsWithin(Promise.allSettled(answers), LEAVING_MS);
}

/** Flushes what pages store, and erases it so that no page can put it back as it leaves. */
export class PageStorage {
  private readonly stores: { session: Session; flusher: Flusher; lateCookies: LateCookies }[] = [];
  /** When a widget last left a document. */
  private leftAt = -Infinity;

  constructor(private readonly widgets: Widgets) {
    const note = (): void => {
      this.leftAt = performance.now();
    };
    widgets.on('opened', ({ page, window }) => {
      page.once('reached', () => page.on('reached', note));
      window.contents.on('destroyed', note);
    });
  }

  /** The code of the error that keeps what pages store from the disk, if one does. */
  get fault(): string | undefined {
    return this.stores.find(({ flusher }) => flusher.fault !== undefined)?.flusher.fault;
  }

  /** Must end before the session's first page loads. */
  async add(session: Session, requests: RequestFilters): Promise<void> {
    const flusher = new Flusher(session);
    this.stores.push({ session, flusher, lateCookies: new LateCookies(session, requests) });
    await flusher.start();
  }

  async flush(): Promise<void> {
    await Promise.all(this.stores.map(({ flusher }) => flusher.flush()));
  }

  /** Open pages stay, with what their scripts hold. */
  async erase(): Promise<void> {
    await this.notifyAll();
    await this.clear();
  }

  /** Closes every page first, and then opens each widget's home: a URL can hold a login too. */
  async unloadAndErase(): Promise<void> {
    await this.notifyAll();
    // The erase starts once the loop below has closed the pages.
    const erased = Promise.resolve().then(() => this.clear());
    for (const widget of this.widgets.all())
      if (!widget.page.isPopup) this.widgets.reopen(widget, widget.page.home, erased);
    await erased;
  }

  private async clear(): Promise<void> {
    // A document that was left just before got no ERASED message, and may still be writing.
    await sleep(Math.max(0, this.leftAt + LEAVING_MS - performance.now()));
    for (const { lateCookies } of this.stores) lateCookies.refuse();
    await Promise.all(
      this.stores.flatMap(({ session }) => [
        session.clearData(),
        // clearData leaves sessionStorage.
        session.clearStorageData(),
        session.clearCodeCaches({}),
        session.clearAuthCache(),
        session.clearHostResolverCache(),
      ]),
    );
    // A document that has loaded meanwhile may have read the old data.
    await Promise.all([this.notifyAll(), this.flush()]);
  }

  private async notifyAll(): Promise<void> {
    for (const { page } of this.widgets.all()) page.eraseHistory();
    await Promise.all(this.widgets.all().map(notifyDocuments));
  }
}
