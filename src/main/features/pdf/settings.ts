import { boolean, integer, setting } from '../../base/setting.ts';
import type { ConfigWith } from '../../core/settings.ts';

export const settings = {
  pdf: {
    max_mib: setting(
      integer(1, 1024),
      100,
      'The size of the largest [PDF](pdf.md#limits) that is shown. A PDF is held whole in memory.',
    ),
    show_attachments: setting(
      boolean,
      false,
      'Whether a PDF that its server sends [as a download](pdf.md#downloads) is shown, and not refused.',
    ),
  },
};

export type Config = ConfigWith<typeof settings>;
