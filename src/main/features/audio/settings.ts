import { boolean, integer, live, setting, text } from '../../base/setting.ts';
import { optional } from '../../base/tables.ts';
import type { ConfigWith } from '../../core/settings.ts';

export const MAX_NAME_BYTES = 255;

const outputName = text(
  `an output's name of at most ${MAX_NAME_BYTES} bytes`,
  (name) => /^\P{Cc}+$/u.test(name) && Buffer.byteLength(name) <= MAX_NAME_BYTES,
);

export const settings = {
  audio: {
    volume: live(
      optional(
        integer(0, 100),
        'The [volume](sound.md) at the start. By default it is left alone.',
      ),
    ),
    muted: live(optional(boolean, 'Whether the box starts muted. By default that is left alone.')),
    output: live(
      optional(
        outputName,
        'Where [the sound goes](sound.md#outputs) whenever that is connected, as `getAudio` names it.',
      ),
    ),
    max_volume: live(
      setting(integer(0, 100), 100, 'No call, key or other program gets a higher volume.'),
    ),
    mute_hidden: live(
      setting(
        boolean,
        false,
        'Whether widgets that are [out of sight](sound.md#one-widget) are silent.',
      ),
    ),
    keys: setting(
      boolean,
      false,
      "Whether the remote's [volume and mute keys](sound.md#the-keys) work. Otherwise pages get them.",
    ),
    key_step: live(setting(integer(1, 50), 5, 'How far a press of a volume key moves the volume.')),
  },
};

export type Config = ConfigWith<typeof settings>;
