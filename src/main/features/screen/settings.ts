import * as z from 'zod';
import {
  absolutePath,
  boolean,
  converted,
  integer,
  live,
  local,
  MAX_TIMER_MS,
  oneOf,
  setting,
  text,
  type Kind,
} from '../../base/setting.ts';
import { optional } from '../../base/tables.ts';
import type { ConfigWith } from '../../core/settings.ts';
import { MODE_FORM, parseMode } from './modes.ts';
import {
  parseCecAddress,
  parseMargins,
  parseMatrix,
  parseOnHours,
  type Hours,
  type Numbers,
} from './values.ts';

const MAX_LENGTH = 1000;
/** A smaller number is most likely meant as seconds. */
const MIN_OFF_AFTER_MS = 1000;

const isShort = (given: unknown): boolean => JSON.stringify(given).length <= MAX_LENGTH;

const numbers = (expects: string): Kind<Numbers> => ({
  type: () =>
    z.union([z.number(), z.string(), z.array(z.union([z.number(), z.string()]))]).refine(isShort),
  expects,
});

const hours: Kind<Hours> = {
  type() {
    const texts = z.union([z.string(), z.array(z.string())]);
    return z.union([texts, z.record(z.string(), texts)]).refine(isShort);
  },
  expects: `a text such as "Mon-Fri 8:00-18:00; Sat 10:00-14:00", or a table from days to hours, of up to ${MAX_LENGTH} characters`,
};

const offAfter: Kind<number> = {
  type: () => z.union([z.literal(0), integer(MIN_OFF_AFTER_MS, MAX_TIMER_MS).type()]),
  expects: `0, or a whole number from ${MIN_OFF_AFTER_MS} to ${MAX_TIMER_MS}`,
};

export const settings = {
  screen: {
    on: setting(boolean, true, 'Whether the screen starts on. `setScreenPower` changes it.'),
    off_mode: live(
      setting(
        oneOf('power', 'black'),
        'power',
        'How the screen is [off](screen.md#power): powered down, or plain black for a panel that does not wake.',
      ),
    ),
    off_after_ms: live(
      setting(
        offAfter,
        0,
        'How long there must be no input, video or cast for the screen to go off. 0 means never.',
      ),
    ),
    on_hours: live(
      optional(
        converted(hours, parseOnHours),
        'The [days and hours](screen.md#hours) in which the screen is on. By default all.',
      ),
    ),
    wake_on_input: live(
      setting(boolean, true, 'Whether a key, a click or a touch turns the screen on.'),
    ),
    power_key: live(
      setting(boolean, false, 'Whether the `Power` key turns the screen off, and reaches no page.'),
    ),
    mode: live(
      setting(
        text(MODE_FORM, parseMode),
        '',
        'The [mode](screen.md#modes), or the nearest that the screen has. Empty means its preferred one. `setScreenMode` changes it.',
      ),
    ),
    margins: live(
      optional(
        converted(numbers('one to four margins, such as 30 or ["3%", "5%"]'), parseMargins),
        'The black [margins](screen.md#margins) for a TV that cuts the edges off: top, right, bottom and left.',
      ),
    ),
    brightness: live(
      optional(
        integer(0, 100),
        'The [brightness](screen.md#brightness) in percent. By default it is left alone. `setScreenBrightness` changes it.',
      ),
    ),
    backlight: setting(
      local(
        text(
          '"auto", "none", or a folder such as /sys/class/backlight/panel',
          (given) => ['auto', 'none'].includes(given) || given.startsWith('/'),
        ),
      ),
      'auto',
      'The backlight that sets the brightness. With none, the picture is dimmed.',
    ),
  },
  input: {
    touch_calibration: live(
      optional(
        converted(numbers('six numbers, such as [1, 0, 0, 0, 1, 0]'), parseMatrix),
        "The matrix that [corrects touches](screen.md#touch-calibration), as libinput's. `calibrateTouch` finds it.",
      ),
    ),
  },
  cec: {
    enabled: setting(
      boolean,
      false,
      'Whether Mullion [drives the TV](screen.md#the-tv-over-hdmi-cec), and takes the keys of its remote.',
    ),
    device: setting(
      absolutePath('a path such as /dev/cec0'),
      '',
      'The CEC adapter. By default it is the first `/dev/cec*` that leads to a TV.',
    ),
    name: setting(
      text('1 to 14 characters of ASCII', (name) => /^[ -~]{1,14}$/.test(name)),
      'Mullion',
      "The box's name in the TV's list of inputs.",
    ),
    physical_address: setting(
      text('like 1.0.0.0, or empty', (given) => given === '' || parseCecAddress(given)),
      '',
      'The HDMI input that the box is on, for a USB adapter, which cannot find that out.',
    ),
    follow_standby: setting(
      boolean,
      false,
      "Whether the TV's standby turns the screen off. Some TVs do not say when they are back.",
    ),
  },
};

export type Config = ConfigWith<typeof settings>;
