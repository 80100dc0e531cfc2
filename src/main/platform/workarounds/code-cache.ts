// Cause: Node compiles the main process's bundle at every start. Its own cache,
// module.enableCompileCache, came with Node 22.8, and Electron 33 has Node 20.
// https://github.com/nodejs/node/commit/4baf4637eb
// Gain: 9% of a launch, about 40 ms.
// Switch: MULLION_DISABLE_WORKAROUNDS=code-cache
import { readFileSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { Script } from 'node:vm';
import { crc32 } from 'node:zlib';
import { isWorkaroundOn } from './switch.ts';

const SUM_BYTES = 4;

export function cacheFolder(): string {
  const given = process.env.XDG_CACHE_HOME ?? '';
  return join(isAbsolute(given) ? given : join(homedir(), '.cache'), 'mullion');
}

/**
 * A script whose compiled code is kept in a file for the next start. V8 refuses code from another
 * version of itself, but trusts any for a source of the same length, even a damaged one. So the
 * file starts with a checksum of the source and the code.
 */
export class CachedScript {
  readonly wasCached: boolean;

  private readonly script: Script;
  private readonly sourceSum: number;

  /** The source is ASCII. */
  constructor(
    source: Buffer,
    filename: string,
    private readonly path: string,
  ) {
    this.sourceSum = crc32(source);
    const cachedData = isWorkaroundOn('code-cache') ? this.read() : undefined;
    this.script = new Script(source.toString('latin1'), { filename, cachedData });
    this.wasCached = cachedData !== undefined && this.script.cachedDataRejected === false;
  }

  run(): unknown {
    return this.script.runInThisContext();
  }

  /**
   * Keeps the code of every function that has run so far. If that fails, a start is just slower.
   */
  async keep(): Promise<void> {
    if (this.wasCached || !isWorkaroundOn('code-cache')) return;
    const code = this.script.createCachedData();
    const sum = Buffer.alloc(SUM_BYTES);
    sum.writeUInt32LE(crc32(code, this.sourceSum));
    const draft = `${this.path}.new`;
    try {
      await mkdir(dirname(this.path), { recursive: true, mode: 0o700 });
      await writeFile(draft, [sum, code]);
      await rename(draft, this.path);
    } catch {
      await rm(draft, { force: true }).catch(() => undefined);
    }
  }

  private read(): Buffer | undefined {
    try {
      const file = readFileSync(this.path);
      const code = file.subarray(SUM_BYTES);
      return file.readUInt32LE() === crc32(code, this.sourceSum) ? code : undefined;
    } catch {
      return undefined;
    }
  }
}
