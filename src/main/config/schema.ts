// The one definition of the configuration. docs/configuration.md is made from it.
import { LANGUAGES } from '../../common/own-pages.ts';
import { ROTATIONS } from '../scene/display.ts';
import { parseOrigin } from './addresses.ts';
import {
  boolean,
  cardTexts,
  customLayouts,
  integer,
  keysByCode,
  listOf,
  numberAmong,
  oneOf,
  parseSize,
  path,
  programRules,
  setting,
  text,
  urlOrPath,
  videoType,
  type Setting,
} from './kinds.ts';
import { profile, type Profile } from './profiles.ts';
import { webConsole } from './sections/console.ts';
import { limits } from './sections/limits.ts';
import { miracast } from './sections/miracast.ts';
import { POLICY_SECTIONS } from './sections/policy.ts';
import { rpc } from './sections/rpc.ts';
import { log, memory, recovery } from './sections/unattended.ts';

const LONGEST_MS = 2 ** 31 - 1;

export const SCHEMA = {
  rpc,
  storage: {
    data_dir: setting(
      path,
      '',
      'Where pages store their data; `--data-dir` sets it too. Empty means `mullion` in ' +
        '`XDG_DATA_HOME`, or `~/.local/share/mullion`.',
    ),
    in_memory: setting(
      boolean,
      false,
      'Keeps all that pages store in memory, until the browser ends. The data folder is not touched.',
    ),
    cache_mb: setting(integer(1, 2000), 100, 'The most that the HTTP cache takes on the disk.'),
  },
  screen: {
    logical_size: setting(
      text(
        'like 1280x720, each from 128 to 8192, or empty',
        (size) => size === '' || parseSize(size),
      ),
      '',
      'The [design size](scene.md#a-design-size) that all coordinates and pages count in, whatever the ' +
        "screen's resolution. Empty means real pixels.",
    ),
    rotation: setting(
      numberAmong(...ROTATIONS),
      0,
      'How far the picture is turned, in degrees clockwise. `setScreenRotation` changes it.',
    ),
    frame_wait_ms: setting(
      integer(1, 10_000),
      500,
      'How long a change waits for the windows that it [resizes or reveals](scene.md#one-frame) to draw.',
    ),
    ignore_gpu_blocklist: setting(
      boolean,
      false,
      'Has Chromium use [a GPU](performance.md#with-a-gpu) whose driver it does not trust. Check the picture afterwards.',
    ),
  },
  kiosk: {
    url: setting(
      urlOrPath,
      '',
      'The page that [fills the screen from the start](boot.md#a-kiosk). A URL on the command line wins.',
    ),
  },
  widgets: {
    initial_opacity: setting(
      integer(0, 255),
      255,
      'The opacity of a widget whose call gives none. 0 suits middleware that fades widgets in.',
    ),
    evaluate_timeout_ms: setting(
      integer(1, 600_000),
      5000,
      'How long `evaluate` waits for its result when the call does not say.',
    ),
    freeze_after_ms: setting(
      integer(0, LONGEST_MS),
      60_000,
      'How long a silent widget is [out of sight](scene.md#out-of-sight) before its scripts are stopped. 0 means never.',
    ),
    keep_spare: setting(
      boolean,
      true,
      "Keeps an empty window ready, so that the next widget opens faster. It costs one page's process. " +
        'With a start URL, there is none until the first call.',
    ),
  },
  input: {
    keyboard_layout: setting(
      text('an XKB layout such as fr or de(nodeadkeys)', (name) => /^[\w(),-]{0,100}$/.test(name)),
      '',
      "The layout of real keyboards. Empty means the desktop's in a window, and else `us`. " +
        'It has no effect on the calls that type.',
    ),
    keys: setting(
      keysByCode,
      {},
      "What [a remote's evdev codes](input.md#your-own-remote) stand for, in addition to the " +
        'built-in ones or in their place. An empty name drops the key.',
    ),
    arrows_move_focus: setting(
      boolean,
      true,
      'Whether the arrow keys move the focus on [pages that do not handle them](remote.md#arrows).',
    ),
    back_goes_back: setting(
      boolean,
      true,
      "Whether the back key goes back in a widget's history when its page does not handle it.",
    ),
    idle_after_ms: setting(
      integer(0, LONGEST_MS),
      300_000,
      'How long there must be no input, real or injected, for `INPUT_EV_IDLE`. 0 means never.',
    ),
  },
  keyboard: {
    enabled: setting(
      boolean,
      true,
      'Whether selecting a text field opens [the virtual keyboard](keyboard.md). `setVirtualKeyboard` changes it.',
    ),
    recenter: setting(
      boolean,
      true,
      "Whether the keyboard moves the field's widget into the space above it, and hides the others.",
    ),
    layouts: setting(
      listOf(text("a layout's name")),
      [],
      'The [layouts](keyboard.md#layouts) that the viewer can switch between. Empty means `qwerty`, ' +
        '`azerty`, `qwertz` and `russian`, with `azerty` first if `ui.language` is `fr`.',
    ),
    custom_layouts: setting(
      customLayouts,
      {},
      'Layouts of your own, by the names that `keyboard.layouts` can then give.',
    ),
  },
  bars: {
    home_url: setting(
      urlOrPath,
      '',
      "Where the menu's home button goes. Empty means the last URL that the middleware gave the widget.",
    ),
  },
  dialogs: {
    timeout_ms: setting(
      integer(0, LONGEST_MS),
      60_000,
      'How long [a dialog](remote.md#dialogs) waits for the viewer before it is cancelled. With 0 ' +
        "a page's dialogs and logins are cancelled at once, for a screen that nobody attends.",
    ),
  },
  events: {
    forget_after_ms: setting(
      integer(100, LONGEST_MS),
      300_000,
      'How long a subscriber may be unreachable, leave an event unanswered, or not poll, before ' +
        'its subscription ends.',
    ),
  },
  bridge: {
    origins: setting(
      listOf(text('an origin such as https://tv.example:8443, or file://', parseOrigin)),
      [],
      'The origins whose pages and frames get `window.mullion`. Each is exact: its scheme, host ' +
        'and port. `file://` stands for every local file.',
    ),
  },
  ...POLICY_SECTIONS,
  ui: {
    language: setting(oneOf(...LANGUAGES), 'en', 'The language of the texts that Mullion shows.'),
  },
  video: {
    types: setting(
      listOf(videoType),
      ['mp4', 'mpeg-ts', 'hls', 'dash', 'rtsp', 'multicast'],
      "What [the box's player](video.md) takes. Where a page offers several, the earliest here wins.",
    ),
    fallback: setting(
      oneOf('notice', 'inline'),
      'notice',
      'What becomes of a video in any other format: a notice in its place, or Chromium plays it.',
    ),
    start_timeout_ms: setting(
      integer(100, LONGEST_MS),
      10_000,
      'How long a video shows "loading" if the middleware neither hides its widget nor calls ' +
        '`attachVideo` or `setVideoState`. Then it is ready to be started again.',
    ),
    texts: setting(cardTexts, {}, "Replaces the texts that are shown in a video's place."),
  },
  programs: {
    rules: setting(
      programRules,
      [],
      "Where [other programs' windows](programs.md#rules) start. The first rule whose `app_id` " +
        'matches applies; a `*` at its end matches anything.',
    ),
  },
  miracast,
  console: webConsole,
  recovery,
  memory,
  log,
  limits,
};

type Schema = typeof SCHEMA;

export type Config = { profile: Profile } & {
  [Section in keyof Schema]: {
    [Key in keyof Schema[Section]]: Schema[Section][Key] extends Setting<infer Value>
      ? Value
      : never;
  };
};

/** Every setting, by its `section.key`. Only the profile is in no section. */
export const SETTINGS: ReadonlyMap<string, Setting<unknown>> = new Map([
  ['profile', profile],
  ...Object.entries(SCHEMA).flatMap(([section, settings]) =>
    Object.entries<Setting<unknown>>(settings).map(
      ([key, item]) => [`${section}.${key}`, item] as const,
    ),
  ),
]);
