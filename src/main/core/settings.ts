// The core's sections of the configuration. Each feature declares its own.
import { LOG_LEVELS } from '../base/log.ts';
import {
  absolutePath,
  boolean,
  DAY_MS,
  integer,
  live,
  local,
  MAX_TIMER_MS,
  numberAmong,
  oneOf,
  parseSize,
  path,
  setting,
  text,
  urlOrPath,
  type ValuesOf,
} from '../base/setting.ts';
import { tablesByName } from '../base/tables.ts';
import { limits } from './api/limits.ts';
import { inputSettings } from './input/settings.ts';
import { programSettings } from './programs/settings.ts';
import { ROTATIONS } from './scene/display.ts';

export const coreSettings = {
  storage: {
    data_dir: setting(
      path,
      '',
      'Where pages store their data; `--data-dir` sets it too. Empty means `mullion` in ' +
        '`XDG_DATA_HOME`, or `~/.local/share/mullion`.',
    ),
    in_memory: setting(
      local(boolean),
      false,
      'Keeps all that pages store in memory, until the browser ends. The data folder is not touched.',
    ),
    cache_mb: setting(integer(1, 2000), 100, 'The most that the HTTP cache takes on the disk.'),
  },
  profiles: live(
    setting(
      tablesByName(
        {
          in_memory: setting(boolean, false, 'Keeps all that its pages store off the disk.'),
          keep_session_cookies: setting(
            boolean,
            false,
            'Keeps the cookies that have no expiry through a restart, so that a login lasts.',
          ),
        },
        { max: 64 },
      ),
      {},
      'The [profiles](storage.md#profiles) that have settings; any other needs no section. A change ' +
        'to one that is open needs a restart.',
    ),
  ),
  screen: {
    logical_size: setting(
      text(
        'like 1280x720, each from 128 to 8192, or empty',
        (size) => size === '' || parseSize(size),
      ),
      '',
      'The [logical size](scene.md#logical-size) that all coordinates and pages use, whatever the ' +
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
    software_webgl: setting(
      boolean,
      true,
      'Gives pages WebGL on the CPU where there is no usable GPU. That has [a cost to security](policy.md#webgl-without-a-gpu).',
    ),
  },
  kiosk: {
    url: live(
      setting(
        urlOrPath,
        '',
        'The page that [fills the screen from the start](apps.md#a-kiosk), as the app `kiosk`. ' +
          'A URL on the command line wins.',
      ),
    ),
    keep_picture: live(
      setting(boolean, false, 'Whether the app `kiosk` [keeps a picture](kept-picture.md).'),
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
    busy_wait_ms: setting(
      integer(1, 10_000),
      300,
      'How long input, `postMessage` and `evaluate` wait for a busy page before the next call goes ahead. ' +
        'On a slow box, more keeps the keys that follow a click in the field that was clicked.',
    ),
    freeze_after_ms: setting(
      integer(0, MAX_TIMER_MS),
      60_000,
      'How long a widget that plays no sound is [out of sight](scene.md#out-of-sight) before its scripts are stopped. 0 means never.',
    ),
    unload_after_ms: setting(
      integer(0, MAX_TIMER_MS),
      0,
      'How long a widget that plays no sound is out of sight before it [hibernates](scene.md#hibernation). 0 means never.',
    ),
    keep_spare: setting(
      boolean,
      true,
      "Keeps an empty window ready, so that the next widget opens faster. It costs one page's process. " +
        'Where an app or a playlist starts by itself, there is none until the first call.',
    ),
  },
  events: {
    forget_after_ms: setting(
      integer(100, MAX_TIMER_MS),
      300_000,
      'How long a subscriber may be unreachable, leave an event unanswered, or not poll, before ' +
        'its subscription ends.',
    ),
  },
  input: inputSettings,
  programs: programSettings,
  recovery: {
    browser_hang_ms: setting(
      integer(2000, DAY_MS),
      20_000,
      'How long the browser or Weston may hang before [it is restarted](recovery.md#the-browser-and-weston).',
    ),
    restores: setting(
      integer(0, 1_000_000),
      3,
      'How many times in a row the scene is restored after a crash. After that, the scene is dropped.',
    ),
    stable_ms: setting(
      integer(100, DAY_MS),
      60_000,
      'How long a page or the browser must last for its next crash not to count as "in a row".',
    ),
    watchdog_device: setting(
      absolutePath(
        'an absolute path of at most 255 bytes, such as /dev/watchdog',
        (device) => Buffer.byteLength(device) <= 255,
      ),
      '',
      'The [hardware watchdog](recovery.md#a-hardware-watchdog) to feed. By default there is none.',
    ),
  },
  config: {
    trial_ms: setting(
      integer(100, DAY_MS),
      60_000,
      'How long health must stay good for [a configuration from afar](fleet-configuration.md#the-trial) to be kept.',
    ),
  },
  log: {
    level: setting(
      oneOf(...LOG_LEVELS),
      'warning',
      'What is [logged](recovery.md#the-log). `info` adds what happens to each window, and `debug` each call.',
    ),
    format: setting(oneOf('text', 'json'), 'text', 'With `json`, each line is one object.'),
    console: setting(
      boolean,
      false,
      'Whether what pages print on their console is logged, at `info`. A page may print secrets.',
    ),
  },
  limits,
};

export type Config = ValuesOf<typeof coreSettings>;

/** The configuration as a feature sees it: the core's sections, and its own. */
export type ConfigWith<Own> = Config & ValuesOf<Own>;
