import { integer, setting } from '../../base/setting.ts';
import type { ConfigWith } from '../../core/settings.ts';

export const settings = {
  memory: {
    reserve_mb: setting(
      integer(0, 1_000_000),
      100,
      'With less [memory](recovery.md#memory) than this left, widgets that are out of sight hibernate, and no new one opens.',
    ),
    page_mb: setting(
      integer(0, 1_000_000),
      0,
      "The most that one widget's processes may hold, with what they make the main process hold. " +
        "0 means half of the box's or the cgroup's memory.",
    ),
  },
};

export type Config = ConfigWith<typeof settings>;
