// What each option must put into the target, and what it must leave out.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'smol-toml';
import { isOn, textOf, type Options } from './configuration.ts';

export function wrongFiles(target: string, options: Options): string[] {
  const has = (name: string): boolean => isOn(options, `BR2_PACKAGE_MULLION${name}`);
  const systemd = isOn(options, 'BR2_INIT_SYSTEMD');
  const scripts = !systemd && !isOn(options, 'BR2_INIT_NONE');
  const wanted = {
    'usr/bin/mullion': true,
    'usr/bin/mullionctl': true,
    'usr/lib/mullion/bin/doctor/json.awk': true,
    'usr/lib/mullion/bin/report/filter.awk': true,
    'usr/lib/mullion/mullion-shell.so': true,
    'usr/lib/mullion/mullion-supervisor': true,
    'usr/lib/mullion/mullion-cec': true,
    'usr/lib/mullion/mullion-selftest-player': true,
    'usr/lib/mullion/mullion-mixer-alsa': true,
    'usr/lib/mullion/mullion-mixer-pulse': isOn(options, 'BR2_PACKAGE_PULSEAUDIO'),
    'usr/lib/mullion/electron/chrome-sandbox': true,
    'usr/lib/mullion/electron/resources/app/pdf/worker.js.gz': true,
    'usr/lib/mullion/electron/resources/app/check-config.cjs': true,
    'usr/lib/mullion/electron/resources/app/wording.txt.gz': true,
    'etc/default/mullion': true,
    'etc/init.d/S99mullion': scripts,
    'usr/lib/systemd/system/mullion.service': systemd,
    'usr/share/mullion/splash.png': textOf(options, 'BR2_PACKAGE_MULLION_SPLASH') !== '',
    'usr/lib/libwebbrowserapi.so.1': has('_CLIENT'),
    'usr/bin/testApiClient': has('_CLIENT_TOOLS'),
    'usr/bin/testEventClient': has('_CLIENT_TOOLS'),
    'usr/bin/mullion-player': has('_PLAYER'),
    'usr/bin/mullion-miracast': has('_MIRACAST'),
    'usr/sbin/mullion-miracast-link': has('_MIRACAST'),
    'etc/init.d/S60mullion-miracast-link': has('_MIRACAST') && scripts,
    'usr/lib/systemd/system/mullion-miracast-link.service': has('_MIRACAST') && systemd,
  };
  return Object.entries(wanted)
    .filter(([path, isWanted]) => existsSync(join(target, path)) !== isWanted)
    .map(([path, isWanted]) => `/${path} ${isWanted ? 'is missing' : 'should not be there'}`);
}

export function wrongSettings(target: string, options: Options): string[] {
  const { kiosk, keyboard } = parse(readFileSync(`${target}/etc/mullion/mullion.toml`, 'utf8')) as {
    kiosk?: { url?: string };
    keyboard?: { enabled?: boolean };
  };
  const settings = {
    'kiosk.url': [kiosk?.url ?? '', textOf(options, 'BR2_PACKAGE_MULLION_URL')],
    'keyboard.enabled': [keyboard?.enabled ?? true, isOn(options, 'BR2_PACKAGE_MULLION_KEYBOARD')],
  };
  return Object.entries(settings)
    .filter(([, [found, wanted]]) => found !== wanted)
    .map(([key, [found, wanted]]) => `${key} is ${String(found)}, not ${String(wanted)}`);
}
