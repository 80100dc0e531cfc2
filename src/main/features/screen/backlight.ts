// A panel's backlight, through sysfs. Weston's own way finds none for many panels, and tells no failure.
import { constants, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { accessError } from '../../base/checks.ts';

const BACKLIGHTS = '/sys/class/backlight';
/** The kernel's advice on which of several to use. */
const TYPES = ['firmware', 'platform', 'raw'];

function read(folder: string, name: string): string {
  try {
    return readFileSync(join(folder, name), 'utf8').trim();
  } catch {
    return '';
  }
}

/** Takes `screen.backlight`, and gives the backlight's folder. */
export function findBacklight(wanted: string, all = BACKLIGHTS): string | undefined {
  if (wanted !== 'auto') return wanted === 'none' ? undefined : wanted;
  if (accessError(all, constants.R_OK)) return;
  const rank = (folder: string): number => TYPES.indexOf(read(folder, 'type'));
  const folders = readdirSync(all).map((name) => join(all, name));
  return folders.sort((a, b) => rank(a) - rank(b))[0];
}

/** Why the backlight cannot be set, if it cannot. */
export function faultOfBacklight(folder: string): string | undefined {
  if (!(Number(read(folder, 'max_brightness')) > 0)) return `${folder} is no backlight`;
  const code = accessError(join(folder, 'brightness'), constants.W_OK);
  return code && `${folder}/brightness cannot be written (${code})`;
}

/** Many panels go dark at the level 0, so only 0% gives that. */
export function setBacklight(folder: string, percent: number): void {
  const level = Math.ceil((Number(read(folder, 'max_brightness')) * percent) / 100);
  writeFileSync(join(folder, 'brightness'), `${level}\n`);
}
