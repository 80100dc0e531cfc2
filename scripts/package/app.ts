// The part that needs no C: bin/ and electron/.
import { appendFileSync, existsSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { archOf, requireArch } from './elf.ts';
import { copy, filesIn, link, move, write } from './files.ts';
import { readDebianNotice } from './notices.ts';
import type { Options } from './options.ts';
import { chooseAddon, writeZeromq } from './zeromq.ts';

interface AppInputs {
  arch: Options['arch'];
  addon: string;
  /** Undefined has electron-builder download the official one. */
  electronDist: string | undefined;
}

export interface App {
  version: string;
  electronVersion: string;
  isFallback: boolean;
}

/** The addon has libsodium compiled in, and the main process's bundle has Wayland's core protocol. */
const IN_APP = ['libsodium23', 'libwayland-client0'];

const readVersion = (folder: string): string =>
  readFileSync(join(folder, 'version'), 'utf8').trim();

function chooseElectron({ electron, arch }: Options): string | undefined {
  const folder = electron ?? 'build/electron';
  for (const name of ['electron', 'version']) {
    if (!existsSync(join(folder, name))) {
      throw new Error(`${folder} is no unpacked Electron: it has no file named ${name}`);
    }
  }
  if (electron === undefined && archOf(join(folder, 'electron')) !== arch) return undefined;
  requireArch(folder, arch, folder);
  return realpathSync(folder);
}

export const chooseAppInputs = (options: Options): AppInputs => ({
  arch: options.arch,
  addon: chooseAddon(options.arch, options.addon),
  electronDist: chooseElectron(options),
});

async function runBuilder({ arch, addon, electronDist }: AppInputs, work: string): Promise<string> {
  // It takes a second to load, which a wrong command line need not wait for.
  const { Arch, build, Platform } = await import('electron-builder');
  let unpacked = '';
  await build({
    targets: Platform.LINUX.createTarget('dir', Arch[arch]),
    publish: 'never',
    // Over electron-builder.yml.
    config: {
      directories: { output: join(work, 'builder') },
      ...(electronDist && { electronDist, electronVersion: readVersion(electronDist) }),
      // All but zeromq is bundled, so there are no modules for it to collect.
      beforeBuild: () => Promise.resolve(false),
      afterExtract: ({ appOutDir }) => {
        // Electron's default app would run whatever it is given.
        for (const name of ['app', 'default_app.asar']) {
          rmSync(join(appOutDir, 'resources', name), { recursive: true, force: true });
        }
      },
      afterPack: async ({ appOutDir, packager }) => {
        unpacked = appOutDir;
        write(join(appOutDir, 'version'), `${packager.info.framework.version}\n`);
        await writeZeromq(join(appOutDir, 'resources/app/node_modules/zeromq'), addon);
      },
    },
  });
  return unpacked;
}

export async function writeApp(inputs: AppInputs, work: string, folder: string): Promise<App> {
  const electron = join(folder, 'electron');
  move(await runBuilder(inputs, work), electron);
  requireArch(electron, inputs.arch, 'the app');
  for (const name of IN_APP) {
    const notice = `\n${'='.repeat(80)}\n${name}\n\n${readDebianNotice(name)}`;
    appendFileSync(join(electron, 'resources/app/THIRD-PARTY-NOTICES.txt'), notice);
  }
  for (const script of filesIn('bin')) copy(script, join(folder, script));
  return {
    version: readVersion('build/app'),
    electronVersion: readVersion(electron),
    isFallback: existsSync(join(electron, 'FALLBACK')),
  };
}

/** They stay where their programs are, and one is 9 MB. */
export function linkNotices(appFolder: string, notices: string): void {
  const names = [
    'resources/app/LICENSE',
    'LICENSE.electron.txt',
    'LICENSES.chromium.html',
    'resources/app/THIRD-PARTY-NOTICES.txt',
  ];
  for (const name of names) {
    const notice = join(appFolder, 'electron', name);
    if (!existsSync(notice)) throw new Error(`the licence notice electron/${name} is missing`);
    link(notice, join(notices, basename(name)));
  }
}

export const fallbackWarning = ({ electronVersion }: App): string =>
  `DO NOT SHIP. This is made from the fallback Electron ${electronVersion}, a third party's\n` +
  'repack that gets no security fixes. Make it again from the official Electron.\n';
