import { readdirSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Code, MullionError } from '../../../common/codes.ts';
import { messageOf } from '../../../common/text.ts';
import { Sequence } from '../../../common/waiting.ts';
import { log } from '../../base/log.ts';
import { checkName, DEFAULT_PROFILE } from '../../base/names.ts';
import { tableNamed } from '../../base/tables.ts';
import type { Sessions } from '../../platform/sessions/sessions.ts';
import type { Config } from '../settings.ts';
import type { DataFolder } from './data-folder.ts';
import { Profile } from './profile.ts';

/** A data disk may have FAT, which does not tell capitals from small letters. */
const folderNameOf = (name: string): string => name.replace(/[A-Z]/g, '+$&');

/** A caller's empty name is the default profile's. */
export function readProfileName(given = ''): string {
  if (given === '') return DEFAULT_PROFILE;
  checkName('profile', given);
  return given;
}

/** The profiles, each opened when a widget first needs it. */
export class Profiles {
  private readonly opened = new Map<string, Profile>();
  private readonly opening = new Map<string, Promise<Profile>>();
  /** No folder is opened while it is being removed. */
  private readonly steps = new Sequence();

  constructor(
    private readonly sessions: Sessions,
    private readonly config: Config,
    private readonly run: { dir: string; data: DataFolder },
  ) {}

  /** The code of the error that keeps what pages store from the disk, if one does. */
  get fault(): string | undefined {
    return this.all().find(({ flusher }) => flusher.fault !== undefined)?.flusher.fault;
  }

  /** The named profiles' folders are inside the default one's, and share its format's version. */
  private get parent(): string {
    return join(this.run.data.profile, 'profiles');
  }

  find(name: string): Profile | undefined {
    return this.opened.get(name);
  }

  all(): Profile[] {
    return [...this.opened.values()];
  }

  /** Whether the profile is open, or about to be. */
  isInUse(name: string): boolean {
    return this.opening.has(name);
  }

  /** Throws the caller's error if one more profile would exceed the limit. */
  admit(name: string): void {
    if (this.isInUse(name) || tableNamed(this.config.profiles, name)) return;
    const known = new Set([...this.opening.keys(), ...this.namesOnDisk()]);
    const { profiles: limit } = this.config.limits;
    if (known.has(name) || known.size < limit) return;
    throw new MullionError(
      Code.ERR_LOW_ON_MEMORY,
      `There can be no more profiles than ${limit}, the limit that limits.profiles sets; ` +
        `use one of ${[...known].slice(0, 20).join(', ')}.`,
    );
  }

  open(name: string): Promise<Profile> {
    const opening = this.opening.get(name) ?? this.steps.run(() => this.create(name));
    this.opening.set(name, opening);
    return opening;
  }

  /**
   * Removes the folder of a profile that is not open, or without a name those of all such. Once it
   * resolves, `find` also has each profile that was being opened.
   */
  removeUnused(name?: string): Promise<void> {
    return this.steps.run(async () => {
      for (const stored of this.namesOnDisk()) {
        const isOpenThere = this.find(stored) && !this.isInMemory(stored);
        if ((name ?? stored) === stored && !isOpenThere)
          await rm(join(this.parent, folderNameOf(stored)), { recursive: true, force: true });
      }
    });
  }

  async flush(): Promise<void> {
    await Promise.all(this.all().map(({ flusher }) => flusher.flush()));
  }

  private namesOnDisk(): string[] {
    try {
      return readdirSync(this.parent).map((folder) => folder.replaceAll('+', ''));
    } catch {
      return [];
    }
  }

  isInMemory(name: string): boolean {
    const { storage, profiles } = this.config;
    return storage.in_memory || tableNamed(profiles, name)?.in_memory === true;
  }

  /** Undefined for a profile in memory. */
  private async prepareFolder(name: string): Promise<string | undefined> {
    if (this.isInMemory(name)) return;
    if (name === DEFAULT_PROFILE) return this.run.data.profile;
    const folder = join(this.parent, folderNameOf(name));
    try {
      await mkdir(folder, { recursive: true, mode: 0o700 });
      return folder;
    } catch (error) {
      log(`The profile ${name} is kept in memory, since it has no folder: ${messageOf(error)}`);
      return undefined;
    }
  }

  private async create(name: string): Promise<Profile> {
    const made = await this.sessions.createForPages(name, await this.prepareFolder(name));
    const keepsSessionCookies = tableNamed(this.config.profiles, name)?.keep_session_cookies;
    const profile = new Profile(name, {
      ...made,
      keepsSessionCookies: keepsSessionCookies ?? false,
      runDir: this.run.dir,
    });
    await profile.start();
    this.opened.set(name, profile);
    return profile;
  }
}
