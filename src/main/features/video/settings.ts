import * as z from 'zod';
import { FORMATS } from '../../../common/video-formats.ts';
import {
  integer,
  listOf,
  local,
  MAX_TIMER_MS,
  oneOf,
  setting,
  text,
  type Kind,
} from '../../base/setting.ts';
import type { ConfigWith } from '../../core/settings.ts';

const textsOfCards = () =>
  z
    .strictObject({
      press_ok: z.string(),
      loading: z.string(),
      unsupported: z.string(),
      failed: z.string(),
    })
    .partial();
const cardTexts: Kind<z.infer<ReturnType<typeof textsOfCards>>> = {
  type: () => textsOfCards(),
  expects: 'a table with any of the texts press_ok, loading, unsupported and failed',
};
const videoType = text(
  `a MIME type or one of ${Object.keys(FORMATS).join(', ')}`,
  (type) => Object.hasOwn(FORMATS, type) || /^[\w.+-]+\/[\w.+-]+$/.test(type),
);

/** Not Ogg: playbin3 of GStreamer 1.22 hangs on some of those files. */
const BUILTIN_TYPES = ['webm', 'matroska', 'quicktime'];

export const settings = {
  video: {
    player: setting(
      oneOf('middleware', 'builtin', 'external'),
      'middleware',
      "Who plays pages' [videos](video.md): the middleware, Mullion's own player, or a player of yours that speaks the same protocol.",
    ),
    players: setting(
      integer(1, 16),
      2,
      'How many videos the built-in or external player has at once.',
    ),
    idle_ms: setting(
      integer(1000, MAX_TIMER_MS),
      30_000,
      'The built-in player is ended when it has had no video for this long.',
    ),
    timeout_ms: setting(
      integer(1000, 3_600_000),
      15_000,
      'How long the built-in player waits for a server that sends nothing.',
    ),
    last_picture_ms: setting(
      integer(0, 600_000),
      3000,
      "With the built-in or an external player, how long a video's last picture stays while its next source has none.",
    ),
    audio_sink: setting(
      local(
        text('a GStreamer element, as gst-launch-1.0 takes it, or empty', (sink) =>
          /^(\w[^\0]*)?$/.test(sink),
        ),
      ),
      '',
      "Where the built-in player's sound goes, such as `alsasink device=hdmi`. Empty lets it choose. Only the player checks it: if it is wrong, that is logged, and pages play their videos themselves.",
    ),
    types: setting(
      listOf(videoType),
      ['mp4', 'mpeg-ts', 'hls', 'dash', 'rtsp', 'multicast'],
      "What [the box's player](video.md) takes. Where a page offers several, the earliest here wins. " +
        `If this is left at its default, the built-in player also takes ${BUILTIN_TYPES.join(', ')}.`,
    ),
    fallback: setting(
      oneOf('notice', 'inline'),
      'notice',
      'What becomes of a video in any other format: a notice in its place, or Chromium plays it.',
    ),
    start_timeout_ms: setting(
      integer(100, MAX_TIMER_MS),
      10_000,
      'How long a video shows "loading" if the middleware neither hides its widget nor calls ' +
        '`attachVideo` or `setVideoState`. Then it is ready to be started again.',
    ),
    texts: setting(
      cardTexts,
      {},
      "Replaces the texts that are shown in a video's place, in every language.",
    ),
  },
};

export type Config = ConfigWith<typeof settings>;

/** The built-in player takes more formats, unless `video.types` differs from its default. */
export function withPlayersTypes(config: Config): Config {
  const { player, types } = config.video;
  // After a crash the settings come from JSON, so the list is compared by value.
  if (player !== 'builtin' || types.join() !== settings.video.types.default.join()) return config;
  return { ...config, video: { ...config.video, types: [...types, ...BUILTIN_TYPES] } };
}
