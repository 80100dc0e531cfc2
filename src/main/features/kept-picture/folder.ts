import * as fs from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Size } from '../../../common/geometry.ts';
import { messageOf } from '../../../common/text.ts';
import { Sequence } from '../../../common/waiting.ts';
import { log } from '../../base/log.ts';
import { syncToDisk } from '../../core/storage/changed-files.ts';
import { sizeOfWholePng } from './png.ts';

/** As in the shell. */
const MAX_FILE_BYTES = 32 * 2 ** 20;
const MAX_FOLDER_BYTES = 128 * 2 ** 20;

export interface StoredPicture extends Size {
  /** It changes with the file, so that no cache has an older picture under it. */
  url: string;
  modifiedAt: number;
}

/** The folder of the kept pictures. A disk that fails is logged once, and stops nothing. */
export class Folder {
  private readonly writes = new Sequence();
  private removals = 0;
  private hasFailed = false;

  constructor(private readonly path: string) {}

  names(): string[] {
    return fs.existsSync(this.path) ? (this.attempt(() => fs.readdirSync(this.path)) ?? []) : [];
  }

  has(name: string): boolean {
    return fs.existsSync(join(this.path, name));
  }

  /** Undefined for what is missing, too large or no plain file. */
  read(name: string): Buffer | undefined {
    const path = join(this.path, name);
    try {
      const file = fs.statSync(path);
      return file.isFile() && file.size <= MAX_FILE_BYTES ? fs.readFileSync(path) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Undefined unless the file is a whole PNG. */
  picture(name: string): StoredPicture | undefined {
    const size = sizeOfWholePng(this.read(name) ?? Buffer.alloc(0));
    const path = join(this.path, name);
    const file = size && this.attempt(() => fs.statSync(path));
    if (!size || !file) return;
    const url = `${pathToFileURL(path).href}?${size.checksum}`;
    return { width: size.width, height: size.height, url, modifiedAt: file.mtimeMs };
  }

  /** After a power cut the file is the old one or the new one. An erase meanwhile cancels the write. */
  write(name: string, bytes: Uint8Array | string): Promise<boolean> {
    const { removals } = this;
    const temporary = join(this.path, 'new');
    return this.writes.run(async () => {
      try {
        this.checkRoom(name, bytes.length);
        fs.mkdirSync(this.path, { recursive: true, mode: 0o700 });
        const file = await open(temporary, 'w', 0o600);
        await file
          .writeFile(bytes)
          .then(() => file.sync())
          .finally(() => file.close());
        if (removals !== this.removals) return false;
        fs.renameSync(temporary, join(this.path, name));
        await syncToDisk(this.path);
        return true;
      } catch (error) {
        this.logFailure(error);
        return false;
      } finally {
        this.attempt(() => fs.rmSync(temporary, { force: true }));
      }
    });
  }

  /** Makes an empty file at once, so that no crash comes between. */
  mark(name: string): void {
    this.attempt(() => {
      fs.mkdirSync(this.path, { recursive: true, mode: 0o700 });
      fs.writeFileSync(join(this.path, name), '');
    });
    this.sync();
  }

  touch(name: string): void {
    this.attempt(() => fs.utimesSync(join(this.path, name), new Date(), new Date()));
  }

  /** Also cancels the writes that are under way. */
  erase(isMeant: (name: string) => boolean): void {
    this.removals++;
    this.remove(isMeant);
  }

  remove(isMeant: (name: string) => boolean): void {
    const names = this.names().filter(isMeant);
    for (const name of names)
      this.attempt(() => fs.rmSync(join(this.path, name), { force: true, recursive: true }));
    if (names.length > 0) this.sync();
  }

  private sync(): void {
    syncToDisk(this.path).catch((error: unknown) => this.logFailure(error));
  }

  private checkRoom(name: string, bytes: number): void {
    if (bytes > MAX_FILE_BYTES) throw new Error('it is larger than 32 MiB');
    const others = this.names().filter((other) => other !== name);
    const sizes = others.map((other) => fs.statSync(join(this.path, other)).size);
    if (sizes.reduce((sum, size) => sum + size, bytes) > MAX_FOLDER_BYTES)
      throw new Error('all of them would take more than 128 MiB');
  }

  private attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.logFailure(error);
      return undefined;
    }
  }

  private logFailure(error: unknown): void {
    if (!this.hasFailed) log(`A picture cannot be kept: ${messageOf(error)}.`);
    this.hasFailed = true;
  }
}
