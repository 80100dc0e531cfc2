import { oneOf, setting } from '../../base/setting.ts';

/** A profile is a set of other defaults, by `section.key`. */
export const PROFILES = {
  default: new Map<string, unknown>(),
  small: new Map<string, unknown>([
    ['widgets.keep_spare', false],
    ['widgets.unload_after_ms', 300_000],
    ['storage.cache_mb', 20],
  ]),
};

export type Profile = keyof typeof PROFILES;

const changes = [...PROFILES.small].map(
  ([name, value]) => `\`${name} = ${JSON.stringify(value)}\``,
);

export const profile = setting(
  oneOf('default', 'small'),
  'default',
  'With `small`, Mullion [takes less memory](performance.md#tuning-a-box) and opens widgets more slowly. ' +
    `It sets ${changes.join(', ')}, unless those are given. ` +
    'In a file it comes before the first section.',
);
