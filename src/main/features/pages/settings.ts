import { readFileSync, statSync } from 'node:fs';
import * as z from 'zod';
import { messageOf } from '../../../common/text.ts';
import { decodeText } from '../../base/decode.ts';
import { readUrl } from '../../base/local-urls.ts';
import { boolean, converted, live, path, setting, type Kind } from '../../base/setting.ts';
import { listOfTables, optional, required } from '../../base/tables.ts';
import type { ConfigWith } from '../../core/settings.ts';
import { parseMatch } from './match.ts';
import { toWinningSheet } from './style.ts';

const MAX_FILE_BYTES = 2 ** 20;
const MAX_PATTERNS = 256;

const match: Kind<string | string[]> = {
  type() {
    const pattern = z.string().refine(parseMatch);
    return z.union([pattern, z.array(pattern).min(1).max(MAX_PATTERNS)]);
  },
  expects:
    'a pattern such as `*`, `*.example.com`, `example.com:8443/tv` or `./pages`, ' +
    `or a list of 1 to ${MAX_PATTERNS}`,
  read: readUrl,
};

function readBytes(file: string): Buffer {
  const found = statSync(file, { throwIfNoEntry: false });
  if (!found) throw new Error('there is no such file.');
  if (!found.isFile()) throw new Error('it is not a file.');
  if (found.size > MAX_FILE_BYTES)
    throw new Error(`it has ${found.size} bytes, and may have ${MAX_FILE_BYTES}.`);
  return readFileSync(file);
}

function readText(file: string): string {
  const bytes = readBytes(file);
  try {
    return decodeText(bytes, { fatal: true });
  } catch {
    throw new Error('it is neither UTF-8 nor UTF-16. Save it as UTF-8.');
  }
}

/** The setting's value is made from the file's text, so that reloadConfig sees a change to that. */
const textFile = (prepare: (text: string) => string): Kind<string> =>
  converted({ ...path, type: () => z.string().min(1) }, (file) => {
    try {
      return prepare(readText(file));
    } catch (error) {
      throw new Error(`${file}: ${messageOf(error)}`, { cause: error });
    }
  });

const injection = {
  match: required(match, 'The [pages and frames](pages.md#which-pages) that get it.'),
  style_file: optional(textFile(toWinningSheet), "CSS that wins over the page's own."),
  script_file: optional(textFile(String), "JavaScript that runs before the page's own."),
};

const injections = listOfTables(injection, {
  max: 64,
  check({ style_file: style, script_file: script }) {
    if ((style ?? script) === undefined) throw new Error('give a style_file or a script_file.');
  },
});

export const settings = {
  pages: {
    inject: live(setting(injections, [], '[Styles and scripts](pages.md) to add to pages.')),
    scrollbars: setting(boolean, true, 'False hides every scrollbar. Pages still scroll.'),
    text_selection: setting(boolean, true, 'False lets the viewer select text only in fields.'),
    pinch_zoom: setting(boolean, false, 'Whether two fingers magnify a page.'),
    swipe_navigation: setting(boolean, false, 'Whether a sideways swipe goes back or forward.'),
  },
};

export type Config = ConfigWith<typeof settings>;
