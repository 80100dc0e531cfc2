// How a box that nobody attends recovers, and can be watched.
import { LOG_LEVELS } from '../../log.ts';
import { boolean, integer, oneOf, setting } from '../kinds.ts';

const DAY_MS = 86_400_000;

export const recovery = {
  reloads: setting(
    integer(0, 1000),
    3,
    'How many times in a row a page that [crashes or hangs](recovery.md#pages) is reloaded before ' +
      'the error page takes its place.',
  ),
  retry_ms: setting(
    integer(0, DAY_MS),
    1000,
    'The first wait before a page that failed is tried again. It doubles each time, up to ten ' +
      'times this. 0 leaves every reload to the middleware.',
  ),
  rest_ms: setting(
    integer(0, DAY_MS),
    300_000,
    'How long the error page stays once the reloads are used up, before one more try. 0 means for good.',
  ),
  error_page: setting(
    boolean,
    true,
    'Whether a widget whose page has failed shows the error page. If not, it shows its background.',
  ),
  load_timeout_ms: setting(
    integer(0, DAY_MS),
    60_000,
    'How long a load waits for its server to answer, and then for more while it has shown nothing. ' +
      '0 means for ever.',
  ),
  hang_ms: setting(
    integer(0, DAY_MS),
    8000,
    'How long a page may run without a break before it is `UNRESPONSIVE`. After as long again it ' +
      'is ended, and counts as crashed. 0 means never, which the inspector needs.',
  ),
  browser_hang_ms: setting(
    integer(2000, DAY_MS),
    20_000,
    'How long the browser or Weston may hang before [both are restarted](recovery.md#the-browser-and-weston).',
  ),
  restores: setting(
    integer(0, 1_000_000),
    3,
    'How many times in a row the scene is restored after a crash. Then it is dropped.',
  ),
  stable_ms: setting(
    integer(100, DAY_MS),
    60_000,
    'How long a page or the browser must last for its next crash not to count as "in a row".',
  ),
};

export const memory = {
  reserve_mb: setting(
    integer(0, 1_000_000),
    100,
    'With less [memory](recovery.md#memory) than this left, Mullion gives up what is hidden and opens no widget.',
  ),
  page_mb: setting(
    integer(0, 1_000_000),
    0,
    "The most that one widget's processes may hold, with what they make the main process hold. " +
      "0 means half of the box's or the cgroup's memory.",
  ),
};

export const log = {
  level: setting(
    oneOf(...LOG_LEVELS),
    'warning',
    "What is [logged](recovery.md#the-log). `info` adds each window's life, and `debug` each call.",
  ),
  format: setting(oneOf('text', 'json'), 'text', 'With `json`, each line is one object.'),
  console: setting(
    boolean,
    false,
    'Whether what pages print on their console is logged, at `info`. A page may print secrets.',
  ),
};
