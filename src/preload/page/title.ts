import { Throttle } from '../../common/throttle.ts';
import { LIMITS } from '../limits.ts';

/**
 * Throttles the title, since Chromium sends each one to the main process. The page reads a waiting
 * title back as if it were set.
 */
export class Title {
  private readonly throttle = new Throttle(LIMITS.title);
  private waiting?: { title: string; replaces: string };

  readonly read = (): string =>
    this.waitingTitle()
      ?.replace(/[\t\n\f\r ]+/g, ' ')
      .replace(/^ | $/g, '') ?? document.title;

  readonly write = (title: string): void => {
    this.waiting = { title, replaces: document.title };
    this.throttle.add('title', { run: this.apply });
  };

  /** A later change of the <title> element overrules the waiting title. */
  private waitingTitle(): string | undefined {
    return this.waiting?.replaces === document.title ? this.waiting.title : undefined;
  }

  private readonly apply = (): void => {
    const title = this.waitingTitle();
    this.waiting = undefined;
    if (title !== undefined) document.title = title;
  };
}
