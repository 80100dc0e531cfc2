import { backOff } from '../../../common/waiting.ts';
import { log } from '../../base/log.ts';

const FIRST_WAIT_MS = 200;
const MAX_WAIT_MS = 30_000;
/** After a page has lasted this long, its next crash counts as the first. */
const STABLE_MS = 60_000;

/** Paces the restarts of a built-in or spare page, which has no events or error page. */
export class CrashBackOff {
  private crashes = 0;
  private restartAt = -Infinity;

  constructor(private readonly page: string) {}

  /** How long the next restart must still wait. */
  get waitMs(): number {
    return Math.max(0, this.restartAt - performance.now());
  }

  noteCrash(reason: string): void {
    const now = performance.now();
    if (now - this.restartAt > STABLE_MS) this.crashes = 0;
    const waitMs = backOff(FIRST_WAIT_MS, MAX_WAIT_MS, this.crashes++);
    this.restartAt = now + waitMs;
    log(`The ${this.page} page has crashed (${reason}); starting it again in ${waitMs} ms.`);
  }
}
