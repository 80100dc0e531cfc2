import { integer, MAX_TIMER_MS, setting, urlOrPath } from '../../base/setting.ts';
import type { ConfigWith } from '../../core/settings.ts';

export const settings = {
  bars: {
    home_url: setting(
      urlOrPath,
      '',
      "Where the menu's home button goes. Empty means the last URL that the middleware gave the widget.",
    ),
  },
  dialogs: {
    timeout_ms: setting(
      integer(0, MAX_TIMER_MS),
      60_000,
      'How long [a dialog](remote.md#dialogs) waits for the viewer before it is cancelled. With 0 ' +
        "a page's dialogs and logins are cancelled at once, for a screen that nobody attends.",
    ),
  },
};

export type Config = ConfigWith<typeof settings>;
