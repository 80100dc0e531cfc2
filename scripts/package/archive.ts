import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { run } from './commands.ts';
import { normalize, write } from './files.ts';

/** The time that every file gets, so that the same sources give the same bytes. */
export function sourceEpoch(): number {
  const given = process.env.SOURCE_DATE_EPOCH;
  if (given !== undefined) {
    if (/^\d+$/.test(given)) return Number(given);
    throw new Error(`SOURCE_DATE_EPOCH must be a number of seconds, not '${given}'`);
  }
  try {
    return Number(run(['git', 'log', '-1', '--format=%ct']));
  } catch {
    return Math.floor(Date.now() / 1000);
  }
}

/** Gives the archive's path, which is beside the folder. */
export function writeTarball(folder: string, epoch: number, isFast = false): string {
  const archive = `${folder}.tar.gz`;
  normalize(folder, epoch);
  run([
    'tar',
    '--create',
    `--file=${archive}`,
    `--use-compress-program=gzip -n -${isFast ? 1 : 6}`,
    ...['--sort=name', '--owner=0', '--group=0', '--numeric-owner'],
    `--directory=${dirname(folder)}`,
    basename(folder),
  ]);
  return archive;
}

/** Covers the packages of earlier runs too, since each architecture has a run of its own. */
export function writeChecksums(folder: string): void {
  const lines = readdirSync(folder)
    .filter((name) => /^mullion.*\.(deb|tar\.gz)$/.test(name))
    .sort()
    .map((name) => {
      const sum = createHash('sha256').update(readFileSync(join(folder, name)));
      return `${sum.digest('hex')}  ${name}\n`;
    });
  write(join(folder, 'SHA256SUMS'), lines.join(''));
}
