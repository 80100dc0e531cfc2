// The checks of `mullion doctor --config` that concern the core's settings.
import { constants, existsSync, readFileSync, statfsSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import * as checks from '../base/checks.ts';
import { accessError, fail, ok, warn, type Check } from '../base/checks.ts';
import type { Config } from './settings.ts';
import { dataPath, DISK_FAULTS, lockName, PROFILE } from './storage/data-folder.ts';

const { R_OK, W_OK, X_OK } = constants;
const MIB = 2 ** 20;

function checkDataFolder(storage: Config['storage']): Check {
  const name = 'storage.data_dir';
  if (storage.in_memory) return ok(name, `${name} is not used, since storage.in_memory is true`);
  const path = dataPath(storage);
  let nearest = join(path, PROFILE);
  while (accessError(`${nearest}/.`, constants.F_OK) === 'ENOENT') nearest = dirname(nearest);
  const code = accessError(`${nearest}/.`, W_OK | X_OK);
  if (code && !DISK_FAULTS.includes(code))
    return fail(name, `${name}: ${path} cannot be made (${code})`, 'Give the path of a folder.');
  if (code) {
    const text = `${name}: ${path} cannot be written (${code}), so what pages store would be lost at each stop`;
    return warn(name, text, "Give a folder on a writable disk that Mullion's user owns.");
  }
  if (existsSync(path) && checks.socketsAt(`@${lockName(path)}`).length > 0)
    return checks.usedByMullion(name, path);
  const { bavail, bsize } = statfsSync(nearest);
  const freeMib = Math.floor((bavail * bsize) / MIB);
  const text = `${name}: ${path} has ${freeMib} MiB free`;
  return freeMib < storage.cache_mb
    ? warn(name, `${text}, which the cache alone can fill`, 'Make room, or lower storage.cache_mb.')
    : ok(name, text);
}

/** Looks where libxkbcommon does. */
function hasLayout(given: string): boolean {
  const { XDG_CONFIG_HOME, XKB_CONFIG_EXTRA_PATH, XKB_CONFIG_ROOT } = process.env;
  const [layout = '', variant] = given.split(/[()]/);
  return [
    join(XDG_CONFIG_HOME ?? join(homedir(), '.config'), 'xkb'),
    join(homedir(), '.xkb'),
    XKB_CONFIG_EXTRA_PATH ?? '/etc/xkb',
    XKB_CONFIG_ROOT ?? '/usr/share/X11/xkb',
  ]
    .map((folder) => join(folder, 'symbols', layout))
    .filter((file) => !accessError(file, R_OK))
    .some((file) => !variant || readFileSync(file, 'latin1').includes(`"${variant}"`));
}

function checkLayout(layout: string): Check[] {
  if (layout === '') return [];
  const name = 'input.keyboard_layout';
  return layout.split(',').filter(Boolean).every(hasLayout)
    ? [ok(name, `${name}: XKB has ${layout}`)]
    : [fail(name, `${name}: XKB has no layout ${layout}`, "Give one of XKB's symbols folder.")];
}

/** It is not opened, since that would start its count. */
function checkWatchdog(device: string): Check[] {
  if (device === '') return [];
  const name = 'recovery.watchdog_device';
  const code = accessError(device, W_OK) ?? (statSync(device).isDirectory() && 'EISDIR');
  if (!code) return [ok(name, `${name}: ${device} can be written`)];
  const fix =
    code === 'EACCES'
      ? "Give it mode 660 and a group that Mullion's user is in, by a udev or mdev rule."
      : "Load the watchdog's driver, and give the path of its device.";
  return [
    warn(name, `${name}: ${device} cannot be written (${code}), so it would not be fed`, fix),
  ];
}

export const checkCore = (config: Config): Check[] => [
  checkDataFolder(config.storage),
  ...checkWatchdog(config.recovery.watchdog_device),
  ...checkLayout(config.input.keyboard_layout),
];
