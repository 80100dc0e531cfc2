import type { WebContents } from 'electron';
import type { Hooks } from '../../core/hooks.ts';

interface Listener {
  onAnswer: () => void;
  onMiss: () => void;
}

/**
 * Counts the heartbeats for which a page has not answered, by its own fault. Heartbeats are counted,
 * not time, so that a stall of the main process is not blamed on a page.
 */
export class Pings {
  missed = 0;
  private question?: Promise<unknown>;
  private isChecking = false;

  constructor(
    private readonly hooks: Hooks,
    private readonly contents: WebContents,
    private readonly listener: Listener,
  ) {}

  get isWaiting(): boolean {
    return this.question !== undefined;
  }

  heartbeat(): void {
    if (!this.question) this.ask();
    else if (!this.isChecking) void this.countMiss();
  }

  forget(): void {
    this.question = undefined;
    this.missed = 0;
  }

  private ask(): void {
    const { contents } = this;
    // Until its first page comes, the window has nothing that could answer.
    if (contents.getURL() === '') return;
    const question = (this.question = contents.mainFrame.executeJavaScript(''));
    const handle = (): void => {
      if (this.question === question && !contents.isDestroyed()) this.listener.onAnswer();
    };
    question.then(handle, () => {
      if (this.question === question) this.question = undefined;
    });
  }

  /** A page's main thread waits for a GPU process that is stuck, which is not held against it. */
  private async countMiss(): Promise<void> {
    const { question } = this;
    this.isChecking = true;
    const isOwnFault = await this.hooks.checkPicture();
    this.isChecking = false;
    if (!isOwnFault || this.question !== question || this.contents.isDestroyed()) return;
    this.missed++;
    this.listener.onMiss();
  }
}
