import * as z from 'zod';
import { isLocalUrl, readUrl } from '../../base/local-urls.ts';
import {
  boolean,
  converted,
  DAY_MS,
  integer,
  live,
  oneOf,
  setting,
  text,
  type Kind,
} from '../../base/setting.ts';
import { listOfTables, optional, required, tablesByName } from '../../base/tables.ts';
import { isUrl } from '../../base/url.ts';
import { parseBackground } from '../../core/scene/checks.ts';
import { placeKeys } from '../../core/widgets/configured.ts';
import type { ConfigWith } from '../../core/settings.ts';
import { parseDate, parseDays, parseHours } from '../../base/schedule.ts';

/** A smaller number is most likely meant as seconds. */
const MIN_TURN_MS = 100;
const MAX_SCHEDULE_LENGTH = 500;
/** Such a name is a file's. `example.com/a.png` and `signs.example` are on the web. */
const RELATIVE_FILE =
  /^(?:(?!localhost\/)[^/:.?#]+\/[^:]*|[^/:?#]*)\.(?:x?html?|pdf|a?png|jpe?g|gif|webp|avif|svg|bmp|mp4|m4v|webm|mkv|mov|ogv|avi|mpe?g|ts|m3u8)(?:[?#]|$)/i;

const milliseconds = (min: number, max: number): Kind<number> => ({
  ...integer(min, max),
  expects: `a whole number of milliseconds from ${min} to ${max}`,
});

const readAddress: typeof readUrl = (name, typed, options) => {
  const isRelative = RELATIVE_FILE.test(typed.trim()) && !/^\s*[~$%\\]/.test(typed);
  return readUrl(name, isRelative ? `./${typed.trim()}` : typed, options);
};

const address: Kind<string> = {
  ...text("a URL or a file's path", isUrl),
  read: readAddress,
  isLocal: (typed) => isLocalUrl(typed, readAddress),
};

const ranges = (example: string): Kind<string | string[]> => ({
  type: () =>
    z
      .union([z.string(), z.array(z.string())])
      .refine((given) => String(given).length <= MAX_SCHEDULE_LENGTH),
  expects: `a text or a list of texts such as ${example}, of up to ${MAX_SCHEDULE_LENGTH} characters`,
});

const date = converted<string | Date, string>(
  { type: () => z.union([z.string(), z.date()]), expects: 'a date such as 2027-03-31' },
  parseDate,
);

const itemKeys = {
  url: required(address, 'A page, a picture or a video.'),
  duration_ms: optional(
    milliseconds(MIN_TURN_MS, DAY_MS),
    "The length of its turn. Without it a video plays to its end, and anything else has the playlist's.",
  ),
  days: optional(converted(ranges('"Mon-Fri"'), parseDays), 'The days on which it is due.'),
  hours: optional(converted(ranges('"8:00-17:30"'), parseHours), 'The hours in which it is due.'),
  from: optional(date, 'The first day on which it is due.'),
  until: optional(date, 'The last day on which it is due.'),
  keep_loaded: setting(boolean, false, 'Whether it stays loaded between turns. No video does.'),
  keep_picture: optional(boolean, "By default the playlist's."),
  fit: setting(
    oneOf('contain', 'cover'),
    'contain',
    'Whether a picture or a video shows whole, or is cropped to fill the rectangle.',
  ),
  muted: setting(boolean, false, 'Whether it is silent.'),
};

const playlistKeys = {
  items: required(
    listOfTables(itemKeys, {
      max: 1000,
      check({ from, until }) {
        if (from && until && until < from) throw new Error(`until is before from, ${from}.`);
      },
    }),
    'What it shows, in turn.',
  ),
  ...placeKeys,
  focusable: setting(boolean, true, 'False means that it never gets the keys.'),
  background: optional(
    converted(text('a colour as `newWidget` takes it'), parseBackground),
    'What shows where an item paints nothing. By default white for a page, and otherwise black.',
  ),
  duration_ms: setting(milliseconds(MIN_TURN_MS, DAY_MS), 10_000, 'For items that have none.'),
  fade_ms: setting(milliseconds(0, 10_000), 0, 'How long an item fades in. 0 means a cut.'),
  fallback: optional(address, 'What shows while no item is due.'),
  keep_picture: setting(
    boolean,
    false,
    'Whether [a picture of an item](kept-picture.md#playlists) takes its turn while it cannot be loaded.',
  ),
  follow_clock: setting(
    boolean,
    false,
    'Whether the time decides whose turn it is, so that screens with the same items agree.',
  ),
  load_timeout_ms: setting(
    milliseconds(500, 600_000),
    15_000,
    'How long before its turn an item starts to load, and how long it may take.',
  ),
  resume_after_ms: setting(
    milliseconds(0, DAY_MS),
    30_000,
    'How long an item stays after its last key, click or touch.',
  ),
};

export const settings = {
  playlists: live(
    setting(tablesByName(playlistKeys, { max: 16 }), {}, 'The [playlists](playlists.md).'),
  ),
};

export type Config = ConfigWith<typeof settings>;
