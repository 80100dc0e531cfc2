import { app } from 'electron';
import { messageOf } from '../../common/text.ts';
import { log } from '../base/log.ts';
import { StartError } from '../base/start-error.ts';
import { cleanUp } from './clean-up.ts';

/** Under the 2 s after which the supervisor kills the main process. */
const CLEAN_UP_MS = 1200;

/** Ends the main process in an orderly way, whatever the reason. */
export class Lifetime {
  /** Takes a failure in place of ending. It returns true if it has had the browser restarted. */
  rescue?: (error: unknown) => boolean;
  private readonly cleanUps: (() => unknown)[] = [];
  private ending = false;

  constructor() {
    // SIGTERM arrives as a quit, which would then wait for every page's consent.
    app.on('before-quit', (event) => {
      event.preventDefault();
      this.end(0);
    });
    // On losing Weston, the current Electron destroys its windows and exits with 0. The
    // widgets would leave the saved scene, as if their pages had closed them.
    app.on('quit', () => {
      if (this.ending) return;
      log('Electron has lost Weston, and is ending.', 'error');
      process.kill(process.pid, 'SIGKILL');
    });
    // Without a listener, Electron opens a dialog.
    process.on('uncaughtException', (error) => this.fail(error));
    process.on('unhandledRejection', (error) => {
      if (!this.ending) log(`Internal error: ${messageOf(error)}`, 'error');
    });
    // A closed log pipe is no reason to stop.
    for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  }

  /** Steps run last in, first out. Each should do one thing, since a throw skips the rest of it. */
  defer(step: () => unknown): void {
    this.cleanUps.unshift(step);
  }

  fail(error: unknown): void {
    if (this.ending) return;
    log(messageOf(error), 'error');
    if (this.rescue?.(error)) this.ending = true;
    else this.end(error instanceof StartError ? 2 : 1);
  }

  private end(status: number): void {
    if (this.ending) return;
    this.ending = true;
    void cleanUp([...this.cleanUps], CLEAN_UP_MS).then(() => app.exit(status));
  }
}
