import { parseOrigin } from '../../base/addresses.ts';
import { listOf, setting, text } from '../../base/setting.ts';
import type { ConfigWith } from '../../core/settings.ts';

export const settings = {
  bridge: {
    origins: setting(
      listOf(text('an origin such as https://tv.example:8443, or file://', parseOrigin)),
      [],
      'The origins whose pages and frames get `window.mullion`. Each is exact: its scheme, host ' +
        'and port. `file://` stands for every local file.',
    ),
  },
};

export type Config = ConfigWith<typeof settings>;
