import { existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Cookie, CookiesSetDetails, Session } from 'electron';
import { log } from '../../base/log.ts';

/** An emptied SQLite database has one page. With the table of cookies it has several. */
const EMPTIED_BYTES = 4096;

function toSetDetails({ domain = '', hostOnly, ...cookie }: Cookie): CookiesSetDetails {
  const url = `${cookie.secure ? 'https' : 'http'}://${domain.replace(/^\./, '')}/`;
  return { ...cookie, url, ...(!hostOnly && { domain }) };
}

/**
 * Saves the cookies that Chromium would lose in a JSON file, which the next start imports. Those are
 * session cookies, if they are to be kept. And when Chromium finds its database damaged, it empties
 * it, and keeps all cookies in memory until it ends.
 */
export class CookieFile {
  private readonly database: string;
  private readonly path: string;
  private isOpened = false;
  private isDamaged = false;
  /** What the file holds, once this process has written it. */
  private saved?: string;

  constructor(
    private readonly session: Session,
    profile: string,
    private readonly keepsSessionCookies: boolean,
  ) {
    this.database = join(profile, 'Cookies');
    this.path = join(profile, 'rescued-cookies.json');
  }

  async restore(): Promise<void> {
    if (!existsSync(this.path)) return;
    const { cookies } = this.session;
    try {
      const rescued = JSON.parse(readFileSync(this.path, 'utf8')) as Cookie[];
      const wanted = rescued.filter(({ session }) => !session || this.keepsSessionCookies);
      // A cookie that has expired meanwhile is refused.
      await Promise.allSettled(wanted.map((cookie) => cookies.set(toSetDetails(cookie))));
      await cookies.flushStore();
      if (!this.keepsSessionCookies && (await this.isDatabaseWhole())) rmSync(this.path);
    } catch (error) {
      log(`The cookies in ${this.path} are lost (${(error as Error).name}).`);
      rmSync(this.path, { force: true, recursive: true });
    }
  }

  async saveIfNeeded(): Promise<void> {
    if (!this.isDamaged && !(await this.isDatabaseWhole())) {
      this.isDamaged = true;
      log(`${this.database} is damaged or unusable, so its cookies are lost. New ones are kept.`);
    }
    if (!this.isDamaged && !this.keepsSessionCookies) return;
    const all = await this.session.cookies.get({});
    const lost = all.filter(({ session }) => (session ? this.keepsSessionCookies : this.isDamaged));
    const text = JSON.stringify(lost);
    if (text === this.saved) return;
    await writeFile(`${this.path}.new`, text, { mode: 0o600, flush: true });
    await rename(`${this.path}.new`, this.path);
    this.saved = text;
  }

  private async isDatabaseWhole(): Promise<boolean> {
    // Chromium opens the database only when it is first asked for a cookie.
    if (!this.isOpened) await this.session.cookies.get({ name: 'any' });
    this.isOpened = true;
    const stats = statSync(this.database, { throwIfNoEntry: false });
    return stats?.isFile() === true && stats.size > EMPTIED_BYTES;
  }
}
