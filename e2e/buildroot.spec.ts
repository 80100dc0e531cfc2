// What can go stale in buildroot/ and needs no Buildroot to see. npm run check:buildroot does the rest.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { lostOptions, readOptions } from '../scripts/check-buildroot/configuration.ts';
import { neededLibraries, providerOf } from '../scripts/check-buildroot/providers.ts';
import { ROOT } from '../scripts/launch.ts';
import { expect, test } from './support/fixtures.ts';
import { run } from './support/processes.ts';

const read = (path: string) => readFileSync(ROOT + path, 'utf8');
const PACKAGES = readdirSync(`${ROOT}buildroot/package`);
const recipeOf = (name: string) => read(`buildroot/package/${name}/${name}.mk`);

test("each recipe is in the menu, with Mullion's version and only options that Meson has", () => {
  const { version } = JSON.parse(read('package.json'));
  const known = [...read('native/meson_options.txt').matchAll(/^option\('(\w+)'/gm)];
  expect(PACKAGES).toHaveLength(4);
  for (const name of PACKAGES) {
    expect(read('buildroot/Config.in')).toContain(`/package/${name}/Config.in"`);
    expect(/_VERSION = (.*)/.exec(recipeOf(name))?.[1], name).toBe(version);
    for (const [, option] of recipeOf(name).matchAll(/ -D(\w+)=/g))
      expect(['werror', ...known.map(([, one]) => one)], name).toContain(option);
  }
});

test("each recipe names Mullion's licence, with its file's hash", () => {
  const { license } = JSON.parse(read('package.json'));
  const hash = createHash('sha256').update(read('LICENSE')).digest('hex');
  for (const name of PACKAGES) {
    expect(recipeOf(name)).toMatch(new RegExp(`_LICENSE = [\\\\\\s]*${license}\\b`));
    expect(read(`buildroot/package/${name}/${name}.hash`)).toContain(hash);
  }
});

test('a package of Buildroot is known for every library that is linked', async ({ folder }) => {
  const install = ['install', '-C', `${ROOT}build/native`, '--no-rebuild', '--destdir', folder];
  expect(await run('meson', install)).toMatchObject({ status: 0 });
  const libraries = [folder, `${ROOT}build/electron`].flatMap(neededLibraries);
  expect(libraries).toEqual(expect.arrayContaining(['libzmq.so.5', 'libgtk-3.so.0']));
  expect(libraries.filter((library) => providerOf(library) === undefined)).toEqual([]);
  expect(providerOf('libcrypto.so.3')).toBeUndefined();
});

test('the check sees an option of a defconfig that Kconfig has dropped or changed', () => {
  const wanted = readOptions(`${ROOT}buildroot/configs/mullion_qemu_x86_64_defconfig`);
  const loaded = new Map(wanted).set('BR2_TARGET_GENERIC_REMOUNT_ROOTFS_RW', 'y');
  loaded.delete('BR2_PACKAGE_MULLION');
  expect(lostOptions(wanted, loaded)).toEqual([
    'BR2_PACKAGE_MULLION is unknown or hidden, not y',
    'BR2_TARGET_GENERIC_REMOUNT_ROOTFS_RW is y, not n',
  ]);
});
