import {
  chmodSync,
  copyFileSync,
  lstatSync,
  lutimesSync,
  mkdirSync,
  readdirSync,
  renameSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative } from 'node:path';

/** Everything below a folder, in a fixed order. Links are not followed. */
export const pathsIn = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? [path, ...pathsIn(path)] : [path];
    });

export const filesIn = (folder: string): string[] =>
  pathsIn(folder).filter((path) => lstatSync(path).isFile());

export const sizeOf = (folder: string): number =>
  filesIn(folder).reduce((sum, file) => sum + statSync(file).size, 0);

function withParent(path: string): string {
  mkdirSync(dirname(path), { recursive: true });
  return path;
}

export function write(path: string, content: string | Buffer, mode = 0o644): void {
  writeFileSync(withParent(path), content, { mode });
}

export function copy(from: string, to: string): void {
  copyFileSync(from, withParent(to));
}

export function move(from: string, to: string): void {
  renameSync(from, withParent(to));
}

/** The link is relative, so that the tree can be moved. */
export function link(target: string, path: string): void {
  symlinkSync(relative(dirname(path), target), withParent(path));
}

/** Makes modes and times independent of who builds, and when. */
export function normalize(folder: string, epoch: number): void {
  for (const path of [folder, ...pathsIn(folder)]) {
    const stats = lstatSync(path);
    // Without user namespaces, Chromium's sandbox needs this helper to be setuid root.
    if (path.endsWith('/electron/chrome-sandbox')) chmodSync(path, 0o4755);
    else if (!stats.isSymbolicLink()) chmodSync(path, stats.mode & 0o100 ? 0o755 : 0o644);
    lutimesSync(path, epoch, epoch);
  }
}
