import { log } from '../../../base/log.ts';
import type { Login } from '../../../base/url.ts';

export const PAUSE_MINUTES = 15;
/** A server may take seconds to refuse a password, and for ever to answer a long poll. */
export const TRIAL_MS = 10_000;
/** A password that has worked may still be refused for some URLs, which are not that user's. */
const MAX_REFUSALS_IF_PROVEN = 3;
const MAX_REFUSED_URLS = 100;
export const LULL_MS = 100;
const MAX_LULL_WAITS = 10;

/** Calls back once the URL has been answered with anything but a challenge. Returns its own end. */
export type Watch = (url: string, onAccepted: () => void) => () => void;

/** One login. It is tried for one request at a time, so that a wrong password locks no account. */
export class Account {
  /** Whether Chromium may have the login in its cache. */
  wasGiven = false;

  private trial?: { isAccepted: Promise<boolean>; end: (isAccepted: boolean) => void };
  /** The last URL that has had the password, and has not been seen to accept it. */
  private triedUrl?: string;
  private isProven = false;
  private challenges = 0;
  private refusals = 0;
  private pausedUntil = 0;
  private readonly urlsPausedUntil = new Map<string, number>();

  constructor(
    private readonly origin: string,
    readonly login: Login,
  ) {}

  get isPaused(): boolean {
    return performance.now() < this.pausedUntil;
  }

  /** `isRepeat` is for a request that has been challenged before. Undefined cancels the challenge. */
  async answer(url: string, isRepeat: boolean, watch: Watch): Promise<Login | undefined> {
    if (isRepeat && url === this.triedUrl) this.noteRefusal(url);
    this.challenges++;
    if (!this.isProven && !this.isPaused) await this.untilLull();
    while (this.trial) if ((await this.trial.isAccepted) && !this.refuses(url)) return this.login;
    if (this.isPaused || this.refuses(url)) return;
    this.beginTrial(url, watch);
    return this.login;
  }

  /** Chromium gives a password on trial to each request that is challenged meanwhile, unasked. */
  private async untilLull(): Promise<void> {
    for (let waits = 0, seen = 0; seen !== this.challenges && waits < MAX_LULL_WAITS; waits++) {
      seen = this.challenges;
      await new Promise((resolve) => setTimeout(resolve, LULL_MS));
    }
  }

  private refuses(url: string): boolean {
    return performance.now() < (this.urlsPausedUntil.get(url) ?? 0);
  }

  private beginTrial(url: string, watch: Watch): void {
    let resolve: (outcome: boolean) => void;
    const isAccepted = new Promise<boolean>((given) => (resolve = given));
    const end = (outcome: boolean): void => {
      this.trial = undefined;
      clearTimeout(timer);
      stopWatching();
      resolve(outcome);
    };
    const timer = setTimeout(end, TRIAL_MS, false);
    const stopWatching = watch(url, () => {
      this.triedUrl = undefined;
      this.isProven = true;
      this.refusals = 0;
      end(true);
    });
    this.trial = { isAccepted, end };
    this.triedUrl = url;
    this.wasGiven = true;
  }

  private noteRefusal(url: string): void {
    const until = performance.now() + PAUSE_MINUTES * 60_000;
    if (this.urlsPausedUntil.size >= MAX_REFUSED_URLS) this.urlsPausedUntil.clear();
    this.urlsPausedUntil.set(url, until);
    this.triedUrl = undefined;
    this.trial?.end(false);
    if (++this.refusals < (this.isProven ? MAX_REFUSALS_IF_PROVEN : 1)) return;
    this.pausedUntil = until;
    log(
      `${this.origin} has refused its login, which is not sent again for ${PAUSE_MINUTES} minutes.`,
    );
  }
}
