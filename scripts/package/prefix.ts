// All that a tarball's top folder, or a .deb's /usr, has besides the app.
import { chmodSync, cpSync, existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { installPackages, run, within } from './commands.ts';
import { writeDocs } from './docs.ts';
import { archOf, requireArch, westonOf } from './elf.ts';
import { copy, link, write } from './files.ts';
import { readDebianNotice } from './notices.ts';
import type { Options } from './options.ts';

export interface NativeParts {
  /** The major version that the shell was built for. */
  weston: number;
  hasMiracast: boolean;
  hasPlayer: boolean;
}

const INIT_FILES = ['S99mullion', 'mullion.service', 'mullion.default', 'mullion.toml'];

/** Finds what would fail, before anything slow has run. */
export function checkNativeInputs({ arch, tree, native, crossFile }: Options): void {
  if (native !== undefined) {
    requireArch(native, arch, native);
  } else if (crossFile === undefined) {
    const own = tree === undefined ? process.arch : archOf(join(tree, 'usr/bin/dpkg'));
    if (own !== arch) {
      throw new Error(
        `the target is ${arch}, but ${tree ?? 'this machine'} is ${String(own)}: ` +
          'give --cross-file, --native or a --tree of that architecture',
      );
    }
  }
}

function buildNativeParts({ tree, miracast, crossFile }: Options, work: string): string {
  installPackages(tree, ['run', 'media', 'player', ...(miracast ? ['miracast'] : [])]);
  const destination = join(work, 'installed');
  run(
    within(tree, [
      'sh',
      'scripts/package/native.sh',
      join(work, 'native'),
      destination,
      '-Dplayer=enabled',
      `-Dmiracast=${miracast ? 'enabled' : 'disabled'}`,
      ...(crossFile === undefined ? [] : [`--cross-file=${crossFile}`]),
    ]),
  );
  return destination;
}

export function writeNativeParts(options: Options, work: string, prefix: string): NativeParts {
  const parts = join(options.native ?? buildNativeParts(options, work), 'usr');
  requireArch(parts, options.arch, 'the C parts');
  cpSync(parts, prefix, { recursive: true, verbatimSymlinks: true });
  const weston = westonOf(join(prefix, 'lib/mullion/mullion-shell.so'));
  if (weston === 0) throw new Error(`the mullion-shell.so in ${parts} is no Weston module`);
  const has = (name: string): boolean => existsSync(join(prefix, 'bin', name));
  return { weston, hasMiracast: has('mullion-miracast'), hasPlayer: has('mullion-player') };
}

function copyInto(folder: string, files: string[]): void {
  for (const file of files) copy(file, join(folder, basename(file)));
}

export function writeSharedFiles(prefix: string, { hasMiracast }: NativeParts): void {
  for (const name of ['mullion', 'mullionctl']) {
    link(join(prefix, 'lib/mullion/bin', name), join(prefix, 'bin', name));
  }
  const share = (name: string): string => join(prefix, 'share', name);
  copyInto(share('mullion'), [
    ...INIT_FILES.map((name) => `buildroot/package/mullion/${name}`),
    ...(hasMiracast ? ['native/miracast/link/S60mullion-miracast-link'] : []),
  ]);
  chmodSync(share('mullion/S99mullion'), 0o755);
  run([process.execPath, '--import', 'tsx', 'scripts/docs/manuals/main.ts', share('.')]);
  writeDocs(share('doc/mullion'));
}

/** Of the protocols, the headers' inline code and the static library that the C parts have in them. */
export function copyNativeNotices(options: Options, parts: NativeParts, notices: string): void {
  for (const name of [
    'wayland-protocols',
    'weston',
    ...(parts.hasMiracast ? ['libwpa-client-dev'] : []),
  ]) {
    write(join(notices, `${name}.txt`), readDebianNotice(name, options.tree));
  }
}
