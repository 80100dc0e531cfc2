import {
  boolean,
  converted,
  integer,
  listOf,
  live,
  MAX_TIMER_MS,
  oneOf,
  setting,
  text,
  urlOrPath,
  type Kind,
} from '../../base/setting.ts';
import { optional, tablesByName } from '../../base/tables.ts';
import { parseBackground } from '../../core/scene/checks.ts';
import { placeKeys } from '../../core/widgets/configured.ts';
import type { ConfigWith } from '../../core/settings.ts';

const MIN_PERIOD_MS = 500;

/** A small number is most likely meant as seconds. */
const period: Kind<number> = {
  type: () =>
    integer(0, MAX_TIMER_MS)
      .type()
      .refine((milliseconds) => milliseconds === 0 || milliseconds >= MIN_PERIOD_MS),
  expects: `a whole number of milliseconds from ${MIN_PERIOD_MS} to ${MAX_TIMER_MS}, such as 120000 for two minutes, or 0`,
};

export const appKeys = {
  url: setting(urlOrPath, '', "The app's page, and its home. Only `kiosk` may leave it out."),
  start: optional(
    boolean,
    'Whether it opens at the start and [is kept up](recovery.md#pages). By default only `kiosk` does.',
  ),
  ...placeKeys,
  opacity: setting(integer(0, 255), 255, 'From clear to solid.'),
  visible: setting(boolean, true, 'False starts it hidden, for `launchApp` to show at once.'),
  focusable: setting(boolean, true, 'False means that it never gets the keys.'),
  background: setting(
    converted(text('a colour as `newWidget` takes it'), parseBackground),
    '#ffffffff',
    'What shows where its page paints nothing.',
  ),
  tv_app: setting(boolean, false, 'Whether its pages get every key, and no help with them.'),
  muted: setting(boolean, false, 'Whether it starts [muted](sound.md#one-widget).'),
  bars: setting(
    listOf(oneOf('location', 'history', 'menu', 'home')),
    [],
    'The bars above its page.',
  ),
  keep_picture: setting(
    boolean,
    false,
    'Whether [a picture of its page](kept-picture.md) shows at the start, and while the page fails.',
  ),
  reload_every_ms: setting(period, 0, 'How often its page is reloaded. 0 means never.'),
  reset_after_ms: setting(
    period,
    0,
    'How long there must be no input, after somebody has used it, until [its profile is reset](apps.md#the-next-visitor). 0 means never.',
  ),
};

export const settings = {
  apps: live(setting(tablesByName(appKeys, { max: 64 }), {}, 'The [apps](apps.md).')),
};

export type Config = ConfigWith<typeof settings>;
