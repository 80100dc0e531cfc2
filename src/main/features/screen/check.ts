import { constants } from 'node:fs';
import { accessError, ok, warn, type Check } from '../../base/checks.ts';
import { faultOfBacklight, findBacklight } from './backlight.ts';
import type { Config } from './settings.ts';
import { findAdapters } from './cec/adapters.ts';

function checkBacklight({ backlight }: Config['screen']): Check[] {
  const name = 'screen.backlight';
  const folder = backlight === 'auto' ? undefined : findBacklight(backlight);
  if (folder === undefined) return [];
  const fault = faultOfBacklight(folder);
  const fix = "Name a folder of /sys/class/backlight, and let Mullion's user write its brightness.";
  return [fault ? warn(name, `${name}: ${fault}`, fix) : ok(name, `${name}: ${folder}`)];
}

function checkCec({ enabled, device }: Config['cec']): Check[] {
  if (!enabled) return [];
  const name = 'cec.device';
  const faults = findAdapters(device).map((path) => ({
    path,
    code: accessError(path, constants.R_OK | constants.W_OK),
  }));
  const usable = faults.filter(({ code }) => !code).map(({ path }) => path);
  if (usable.length > 0) return [ok(name, `${name}: ${usable.join(', ')}`)];
  const [first] = faults;
  const why = first
    ? `${first.path} cannot be opened (${first.code ?? ''})`
    : 'there is no /dev/cec*';
  const fix =
    first?.code === 'EACCES'
      ? "Add Mullion's user to the device's group, which is mostly video."
      : "Load the HDMI port's CEC driver. Most PCs have none, and need a USB adapter.";
  return [warn(name, `${name}: ${why}, so the TV cannot be driven`, fix)];
}

export const check = (config: Config): Check[] => [
  ...checkBacklight(config.screen),
  ...checkCec(config.cec),
];
