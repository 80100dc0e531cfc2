import { setTimeout as sleep } from 'node:timers/promises';
import type { Session } from 'electron';
import { Ipc } from '../../common/ipc.ts';
import { endsWithin } from '../../common/waiting.ts';
import type { Responses } from '../policy/responses.ts';
import type { Widget, Widgets } from '../widgets/widgets.ts';
import type { Flusher } from './flusher.ts';

/** Chromium gives a document that it has left half of this for its last scripts. */
const LEAVING_MS = 1000;

/** Resolves when each document has heard of the erase, or is late. */
async function tellDocuments({ window: { contents } }: Widget): Promise<void> {
  if (contents.isCrashed() || contents.getURL() === '') return;
  const answers = contents.mainFrame.framesInSubtree.map(async (frame) => {
    frame.send(Ipc.ERASED);
    await frame.executeJavaScript('');
  });
  await endsWithin(Promise.allSettled(answers), LEAVING_MS);
}

/** Erases what pages have stored, so that none can put it back as it leaves. */
export class Eraser {
  /** When a widget last left a document. */
  private leftAt = -Infinity;

  constructor(
    private readonly session: Session,
    private readonly widgets: Widgets,
    private readonly flusher: Flusher,
    private readonly responses: Responses,
  ) {
    const note = (): void => {
      this.leftAt = performance.now();
    };
    widgets.on('opened', ({ page, window }) => {
      page.once('reached', () => page.on('reached', note));
      window.contents.on('destroyed', note);
    });
  }

  /** Open pages stay, with what their scripts hold. */
  async erase(): Promise<void> {
    await this.tellAll();
    await this.clear();
  }

  /** Closes every page first, and then opens each widget's home: a URL can hold a login too. */
  async unloadAndErase(): Promise<void> {
    await this.tellAll();
    // It starts once they have gone.
    const erased = Promise.resolve().then(() => this.clear());
    for (const widget of this.widgets.all()) this.widgets.reopen(widget, widget.page.home, erased);
    await erased;
  }

  private async clear(): Promise<void> {
    const { session } = this;
    // A document that was left just before has not been told, and may still be writing.
    await sleep(Math.max(0, this.leftAt + LEAVING_MS - performance.now()));
    this.responses.refuseLateCookies();
    await Promise.all([
      session.clearData(),
      // clearData leaves sessionStorage.
      session.clearStorageData(),
      session.clearCodeCaches({}),
      session.clearAuthCache(),
      session.clearHostResolverCache(),
    ]);
    // One that has come meanwhile may have read what was there.
    await Promise.all([this.tellAll(), this.flusher.flush()]);
  }

  private async tellAll(): Promise<void> {
    for (const { page } of this.widgets.all()) page.eraseHistory();
    await Promise.all(this.widgets.all().map(tellDocuments));
  }
}
