import { boolean, DAY_MS, integer, setting } from '../../base/setting.ts';
import type { ConfigWith } from '../../core/settings.ts';

const recovery = {
  reloads: setting(
    integer(0, 1000),
    3,
    'How many times in a row a page that [crashes or hangs](recovery.md#pages) is reloaded before ' +
      'the error page takes its place.',
  ),
  retry_ms: setting(
    integer(0, DAY_MS),
    1000,
    'The first wait before a page that failed is tried again. It doubles each time, up to ten ' +
      'times this. 0 leaves every reload to the middleware.',
  ),
  rest_ms: setting(
    integer(0, DAY_MS),
    300_000,
    'How long the error page stays once the reloads are used up, before one more try. 0 means for good.',
  ),
  error_page: setting(
    boolean,
    true,
    'Whether a widget whose page has failed shows the error page. If not, it shows its background.',
  ),
  load_timeout_ms: setting(
    integer(0, DAY_MS),
    60_000,
    'How long a load waits for its server to answer, and then for more while it has shown nothing. ' +
      '0 means for ever.',
  ),
  hang_ms: setting(
    integer(0, DAY_MS),
    8000,
    'How long a page may run without a break before it is `UNRESPONSIVE`. After as long again it ' +
      'is ended, and counts as crashed. 0 means never, which the inspector needs.',
  ),
};

export const settings = { recovery };

export type Config = ConfigWith<typeof settings>;
