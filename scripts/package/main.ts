// npm run package. Paths are relative to the checkout, so that they hold in a Debian tree too.
import { mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { chooseAppInputs, fallbackWarning, linkNotices, writeApp, type App } from './app.ts';
import { sourceEpoch, writeChecksums, writeTarball } from './archive.ts';
import { runScript } from './commands.ts';
import { checkDebInputs, writeDeb } from './deb.ts';
import { copy, move, write } from './files.ts';
import { readOptions, type Options } from './options.ts';
import {
  checkNativeInputs,
  copyNativeNotices,
  writeNativeParts,
  writeSharedFiles,
} from './prefix.ts';

const say = (text: string): void => {
  console.log(`package: ${text}`);
};

const LOCALES_LEFT_OUT =
  "Most of Chromium's languages are left out. electronLanguages in electron-builder.yml adds one.";
const C_LEFT_OUT =
  'The shell, the C library, the player and Miracast are left out. Buildroot builds them, as does ' +
  '"npm run package -- --miracast".';

const PLAYER_LEFT_OUT = "The video player is left out. To add it, set Meson's -Dplayer=enabled.";

function miracastLeftOut({ native }: Options): string {
  const how = native ? "set Meson's -Dmiracast=enabled" : 'run "npm run package -- --miracast"';
  return `Miracast is left out. To add it, ${how}.`;
}

function markFallback(app: App, folder: string): void {
  if (app.isFallback) write(join(folder, 'DO-NOT-SHIP.txt'), fallbackWarning(app));
}

function packApp(options: Options, work: string, app: App, epoch: number): string[] {
  const top = join(work, `mullion-app-${app.version}-linux-${options.arch}`);
  move(join(work, 'app'), top);
  linkNotices(top, join(top, 'licenses'));
  markFallback(app, top);
  say(C_LEFT_OUT);
  return [writeTarball(top, epoch, options.fast)];
}

function packWhole(options: Options, work: string, app: App, epoch: number): string[] {
  const prefix = join(work, `mullion-${app.version}-linux-${options.arch}`);
  const docs = join(prefix, 'share/doc/mullion');
  move(join(work, 'app'), join(prefix, 'lib/mullion'));
  say(options.native ? 'taking the C parts' : 'building the C parts');
  const native = writeNativeParts(options, work, prefix);
  writeSharedFiles(prefix, native);
  linkNotices(join(prefix, 'lib/mullion'), join(docs, 'licenses'));
  copyNativeNotices(options, native, join(docs, 'licenses'));
  const leftOut = [
    ...(native.hasPlayer ? [] : [PLAYER_LEFT_OUT]),
    ...(native.hasMiracast ? [] : [miracastLeftOut(options)]),
  ];
  const about =
    `Mullion ${app.version} for ${options.arch}, with Electron ${app.electronVersion}.\n` +
    `It needs Weston ${native.weston}, and runs on no other. "mullion doctor" checks a box.\n` +
    leftOut.map((line) => `${line}\n`).join('');
  leftOut.forEach(say);
  write(join(docs, 'README.txt'), about);
  markFallback(app, docs);

  say(`packing, for Weston ${native.weston}`);
  const packages = [];
  if (options.format !== 'deb') {
    // Whoever unpacks a tarball looks at its top.
    const top = join(prefix, 'README.txt');
    write(top, about + (app.isFallback ? `\n${fallbackWarning(app)}` : ''));
    packages.push(writeTarball(prefix, epoch, options.fast));
    rmSync(top);
  }
  if (options.format !== 'tar') {
    packages.push(writeDeb(options, { work, prefix, epoch }, { ...app, ...native }));
  }
  return packages;
}

await runScript('package', async () => {
  const options = readOptions();
  const epoch = sourceEpoch();
  const inputs = chooseAppInputs(options);
  if (!options.appOnly) checkNativeInputs(options);
  if (!options.appOnly && options.format !== 'tar') checkDebInputs(options);
  for (const folder of [options.out, 'build/package']) mkdirSync(folder, { recursive: true });
  const work = mkdtempSync('build/package/');
  try {
    const app = await writeApp(inputs, work, join(work, 'app'));
    for (const made of (options.appOnly ? packApp : packWhole)(options, work, app, epoch)) {
      const path = join(options.out, basename(made));
      copy(made, path);
      say(`wrote ${path} (${Math.round(statSync(path).size / 1e6)} MB)`);
    }
    say(LOCALES_LEFT_OUT);
    writeChecksums(options.out);
    if (app.isFallback) process.stderr.write(`package: ${fallbackWarning(app)}`);
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
});
