import { boolean, setting } from '../../base/setting.ts';

export const settings = {
  input: {
    media_keys: setting(
      boolean,
      true,
      'Whether [the media keys](video-controls.md#media-keys) drive a video when its page does not handle them.',
    ),
  },
};
