import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { readPath } from '../../src/common/paths.ts';
import { messageOf } from '../../src/common/text.ts';
import { ARCHES, type Arch } from './target.ts';

export interface Options {
  arch: Arch;
  format: 'all' | 'tar' | 'deb';
  out: string;
  appOnly?: boolean;
  miracast?: boolean;
  fast?: boolean;
  tree?: string;
  native?: string;
  crossFile?: string;
  electron?: string;
  addon?: string;
}

/** npm runs a script in the checkout, wherever it was itself run. */
export function typedPath(text: string): string {
  const folder = process.env.INIT_CWD ?? '';
  try {
    return resolve(folder, readPath('It', text, { folder }));
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

const holding = (name: string) => (text: string) => {
  const path = typedPath(text);
  if (!existsSync(resolve(path, name))) throw new InvalidArgumentError(`It has no ${name}.`);
  return path;
};

function file(text: string): string {
  const path = typedPath(text);
  if (!existsSync(path) || !statSync(path).isFile()) {
    throw new InvalidArgumentError('There is no such file.');
  }
  return path;
}

export const archOption = (): Option =>
  new Option('--arch <name>', "the box's processor").choices(ARCHES).default(process.arch);

export const scriptCommand = (name: string): Command =>
  new Command(`npm run ${name} --`).exitOverride(({ exitCode }) => process.exit(exitCode && 2));

export function readOptions(): Options {
  const command = scriptCommand('package')
    .description('Makes a tarball and a .deb. docs/packaging.md tells more.')
    .addOption(archOption())
    .addOption(
      new Option('--format <name>', 'what to make').choices(['all', 'tar', 'deb']).default('all'),
    )
    .addOption(
      new Option('--app-only', 'make one archive, with no C parts').conflicts([
        'format',
        'miracast',
        'tree',
        'native',
        'crossFile',
      ]),
    )
    .addOption(new Option('--miracast', 'build the Miracast sink too').conflicts('native'))
    .option('--tree <dir>', 'build for, and in, this Debian tree', holding('etc/debian_version'))
    .option(
      '--native <dir>',
      "take the C parts from this DESTDIR of Meson's",
      holding('usr/lib/mullion/mullion-shell.so'),
    )
    .addOption(
      new Option('--cross-file <file>', "Meson's cross file for the C parts")
        .argParser(file)
        .conflicts(['native', 'tree']),
    )
    .option('--electron <dir>', 'take this unpacked Electron', holding('electron'))
    .option('--addon <file>', "take this addon of zeromq's, from npm run rebuild", file)
    .option('--out <dir>', 'where to write', typedPath, 'release')
    .option('--fast', 'compress little');
  const options = command.parse().opts<Options>();
  if (options.tree !== undefined && process.getuid?.() !== 0) {
    command.error('error: --tree needs root, to enter the tree');
  }
  return options;
}
