import type { Session } from 'electron';
import { messageOf } from '../../../common/text.ts';
import { Sequence } from '../../../common/waiting.ts';
import { log } from '../../base/log.ts';
import { toSharedWake } from '../../base/shared-wake.ts';
import { ChangedFiles } from './changed-files.ts';
import { CookieFile } from './cookie-file.ts';
import { removeEmptyBlobs } from './empty-blobs.ts';

/** A page's write reaches Chromium in one round, and the disk in the next: within 5 s in all. */
const ROUND_MS = 2000;

/**
 * Brings what pages store to the disk, which Chromium would put off for up to a minute. Where
 * nothing has changed, nothing is written.
 */
export class Flusher {
  /** The code of the error that the last round has failed with, if it has. */
  fault?: string;
  private readonly flushes = new Sequence();
  /** Apart from the flushes, so that the last one does not wait for a slow disk. */
  private readonly syncs = new Sequence();
  /** The disk's helpers. Undefined for a session in memory. */
  private readonly disk?: { cookies: CookieFile; files: ChangedFiles };

  constructor(
    private readonly session: Session,
    keepsSessionCookies: boolean,
  ) {
    const profile = session.storagePath;
    if (profile === null) return;
    const cookies = new CookieFile(session, profile, keepsSessionCookies);
    this.disk = { cookies, files: new ChangedFiles(profile) };
  }

  /** Must end before the first page loads. */
  async start(): Promise<void> {
    if (!this.disk) return;
    await Promise.all([this.disk.cookies.restore(), removeEmptyBlobs(this.disk.files.profile)]);
    this.runRoundLater();
  }

  async flush(): Promise<void> {
    await this.flushes.run(async () => {
      this.session.flushStorageData();
      await this.session.cookies.flushStore();
      await this.disk?.cookies.saveIfNeeded();
    });
    await this.syncs.run(async () => this.disk?.files.sync());
  }

  private async runRound(): Promise<void> {
    const startedAt = performance.now();
    try {
      await this.flush();
      this.fault = undefined;
    } catch (error) {
      if (this.fault === undefined) log(`What pages store cannot be written: ${messageOf(error)}`);
      this.fault = (error as NodeJS.ErrnoException).code ?? '';
    }
    this.runRoundLater(startedAt);
  }

  /** Counted from the last round's start, so that a slow disk does not space the rounds out. */
  private runRoundLater(since = performance.now()): void {
    const due = since + toSharedWake(ROUND_MS, since);
    setTimeout(() => void this.runRound(), Math.max(0, due - performance.now()));
  }
}
