import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import type { KeptPicture } from '../../../common/built-in-pages.ts';
import { sameSize, type Size } from '../../../common/geometry.ts';
import { log } from '../../base/log.ts';
import type { KeptPage } from '../../core/hooks.ts';
import type { Folder } from './folder.ts';
import { encodeBitmap } from './png.ts';

/** A picture may be written this often at once, and then once in each period. */
const BURST = 3;
export const PERIOD_MS = 30 * 60_000;
/** A file that is older was written while the box did not know the date. */
const EARLIEST_DATE = Date.UTC(2025, 0);

const USED = '.used';

export const digest = (value: unknown): string =>
  createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 16);

/** A URL may hold a password, and a disk may not tell capitals from small letters. */
export const fileOf = ({ profile, owner, url }: KeptPage): string =>
  `${digest(profile)}-${digest([owner, url])}.png`;

/** What this main process has seen of a page. The times are by `performance.now`. */
interface Sighting {
  checksum: number;
  seenAt: number;
  datedAt: number;
}

/** The pages' pictures on the disk, and the rules for writing them. */
export class Pictures {
  private readonly sightings = new Map<string, Sighting>();
  /** By file, when its budget of writes is whole again. It outlasts an erase. */
  private readonly restedAt = new Map<string, number>();
  private readonly used = new Set<string>();
  private readonly firstRestedAt: number;
  private erasures = 0;

  /** A browser that keeps crashing gets no new budget each time. */
  constructor(
    private readonly folder: Folder,
    isCrashLoop = false,
  ) {
    this.firstRestedAt = performance.now() + (isCrashLoop ? BURST * PERIOD_MS : 0);
  }

  /** Whether somebody has used the profile since it was last erased, so that it may hold a login. */
  isUsed(profile: string): boolean {
    return this.used.has(profile) || this.folder.has(digest(profile) + USED);
  }

  markUsed(profile: string): void {
    if (!this.isUsed(profile)) {
      this.folder.mark(digest(profile) + USED);
      log(
        `The profile ${profile} has been used, so it gets no new picture until it is reset.`,
        'info',
      );
    }
    this.used.add(profile);
  }

  /** How long it is until the page's picture may be written. */
  waitMs(page: KeptPage): number {
    const restedAt = this.restedAt.get(fileOf(page)) ?? this.firstRestedAt;
    return Math.max(0, restedAt - (BURST - 1) * PERIOD_MS - performance.now());
  }

  /** The same pixels only renew the file's date. */
  async keep(page: KeptPage, pixels: Buffer, size: Size): Promise<void> {
    const { folder, erasures } = this;
    const [name, checksum, now] = [fileOf(page), crc32(pixels), performance.now()];
    const last = this.sightings.get(name);
    let datedAt = last?.datedAt ?? -Infinity;
    if (last?.checksum !== checksum || !folder.has(name)) {
      const file = await encodeBitmap(pixels, size);
      if (erasures !== this.erasures) return;
      if (!folder.read(name)?.equals(file)) {
        if (this.waitMs(page) > 0) return;
        const restedAt = Math.max(now, this.restedAt.get(name) ?? this.firstRestedAt);
        this.restedAt.set(name, restedAt + PERIOD_MS);
        if (!(await folder.write(name, file))) return;
        datedAt = now;
      }
    }
    if (now - datedAt >= PERIOD_MS) {
      folder.touch(name);
      datedAt = now;
    }
    this.sightings.set(name, { checksum, seenAt: now, datedAt });
  }

  /** Undefined unless the page has a whole picture of that size. */
  find(page: KeptPage, size: Size): KeptPicture | undefined {
    const name = fileOf(page);
    const stored = this.folder.picture(name);
    if (!stored || !sameSize(stored, size)) return;
    const { url, modifiedAt } = stored;
    const last = this.sightings.get(name);
    if (last) return { url, seenAt: Math.floor(Date.now() - (performance.now() - last.seenAt)) };
    return modifiedAt < EARLIEST_DATE ? { url } : { url, seenAt: Math.floor(modifiedAt) };
  }

  /** Without a name, those of every profile. */
  erase(profile?: string): void {
    this.erasures++;
    if (profile === undefined) this.used.clear();
    else this.used.delete(profile);
    this.folder.erase((name) => profile === undefined || name.startsWith(digest(profile)));
  }

  /** Removes the pictures of all other pages. */
  keepOnly(pages: readonly KeptPage[]): void {
    const wanted = new Set(pages.map(fileOf));
    this.folder.remove((name) => /^[\da-f]+-[\da-f]+\.png$/.test(name) && !wanted.has(name));
  }
}
