import { boolean, listOf, setting, text } from '../../base/setting.ts';
import type { ConfigWith } from '../../core/settings.ts';

export const settings = {
  hbbtv: {
    announce: setting(
      boolean,
      false,
      'Puts [the HbbTV token](hbbtv.md#the-user-agent) in the user agent of every page, for a portal that looks for it in its first request.',
    ),
    languages: setting(
      listOf(text('an ISO 639-2 code such as deu', (code) => /^[a-z]{3}$/.test(code))),
      [],
      'The languages that applications are to prefer for sound and subtitles, the best first. Empty means that of `ui.language`.',
    ),
    country: setting(
      text('an ISO 3166 code of three capitals such as DEU, or empty', (code) =>
        /^([A-Z]{3})?$/.test(code),
      ),
      '',
      "The `countryId` that applications read. Empty gives `???`, the standard's word for unknown.",
    ),
  },
};

export type Config = ConfigWith<typeof settings>;
