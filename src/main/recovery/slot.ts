import { closeSync, constants, openSync, readFileSync, rmSync, writeSync } from 'node:fs';
import { crc32 } from 'node:zlib';

interface Entry {
  serial: number;
  text: string;
}

function readEntry(path: string): Entry | undefined {
  try {
    const [, sum, signed = '', serial, text = ''] =
      /^(\d+) ((\d+) ([^\n]*))\n/.exec(readFileSync(path, 'utf8')) ?? [];
    return Number(sum) === crc32(signed) && serial ? { serial: Number(serial), text } : undefined;
  } catch {
    return undefined;
  }
}

/**
 * One line of text that survives a kill in the middle of its write. Two files take turns, because
 * a rename makes some file systems wait for the disk, and this is written for every call.
 */
export class Slot {
  private readonly paths: readonly [string, string];
  /** They stay open, as that is half the cost of a write. */
  private readonly files: (number | undefined)[] = [];

  private last: Entry;

  constructor(path: string) {
    this.paths = [`${path}.0`, `${path}.1`];
    const entries = this.paths.flatMap((one) => readEntry(one) ?? []);
    this.last = entries.sort((a, b) => b.serial - a.serial)[0] ?? { serial: 0, text: '' };
  }

  get text(): string {
    return this.last.text;
  }

  /** If it throws, the last text is still whole: the next write goes to the same file again. */
  write(text: string): void {
    if (text === this.last.text) return;
    const serial = this.last.serial + 1;
    const signed = `${serial} ${text}`;
    const turn = serial % 2 ? 1 : 0;
    const file = (this.files[turn] ??= openSync(
      this.paths[turn],
      constants.O_WRONLY | constants.O_CREAT,
      0o600,
    ));
    const line = Buffer.from(`${crc32(signed)} ${signed}\n`);
    // A disk that fills up takes a part, and reports the error only for the rest.
    for (let done = 0; done < line.length;)
      done += writeSync(file, line, done, line.length - done, done);
    this.last = { serial, text };
  }

  remove(): void {
    for (const file of this.files.splice(0)) if (file !== undefined) closeSync(file);
    for (const path of this.paths) rmSync(path, { force: true });
  }
}
