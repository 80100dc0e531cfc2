// Reads which families and characters the box's fonts have. A box may lack fc-list, which would also
// write a cache.
import { closeSync, openSync, readdirSync, readSync } from 'node:fs';
import { join } from 'node:path';

export interface Font {
  families: string[];
  has: (code: number) => boolean;
}

/** No table that is read here is nearly as large. */
const MAX_TABLE_BYTES = 2 ** 22;
const MAX_FONTS_IN_FILE = 64;
const FAMILY_NAME_IDS = [1, 16];

type Read = (offset: number, length: number) => Buffer;
type Range = [first: number, last: number];

const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: Math.min(count, MAX_TABLE_BYTES / 12) }, (_, index) => make(index));

/** The subtables of formats 4 and 12 are the ones for Unicode. */
function rangesIn(cmap: Buffer): Range[] {
  return times(cmap.readUInt16BE(2), (index) => cmap.readUInt32BE(8 + 8 * index)).flatMap((at) => {
    const format = cmap.readUInt16BE(at);
    if (format === 12) {
      return times(cmap.readUInt32BE(at + 12), (group): Range => {
        const start = at + 16 + 12 * group;
        return [cmap.readUInt32BE(start), cmap.readUInt32BE(start + 4)];
      });
    }
    const bytes = format === 4 ? cmap.readUInt16BE(at + 6) : 0;
    return times(bytes / 2, (segment): Range => {
      const end = at + 14 + 2 * segment;
      return [cmap.readUInt16BE(end + bytes + 2), cmap.readUInt16BE(end)];
    });
  });
}

function familiesIn(names: Buffer): string[] {
  return times(names.readUInt16BE(2), (index) => 6 + 12 * index)
    .filter((record) => FAMILY_NAME_IDS.includes(names.readUInt16BE(record + 6)))
    .map((record) => {
      const start = names.readUInt16BE(4) + names.readUInt16BE(record + 10);
      const bytes = Buffer.from(names.subarray(start, start + names.readUInt16BE(record + 8)));
      const isMacintosh = names.readUInt16BE(record) === 1;
      return isMacintosh ? bytes.toString('latin1') : bytes.swap16().toString('utf16le');
    });
}

function readFont(read: Read, start: number): Font {
  const directory = read(start + 12, 16 * read(start + 4, 2).readUInt16BE());
  const table = (tag: string): Buffer => {
    const records = times(directory.length / 16, (index) => directory.subarray(16 * index));
    const record = records.find((one) => one.toString('latin1', 0, 4) === tag);
    if (!record) throw new Error(`The font has no table ${tag}.`);
    return read(record.readUInt32BE(8), record.readUInt32BE(12));
  };
  const ranges = rangesIn(table('cmap'));
  return {
    families: familiesIn(table('name')),
    has: (code) => ranges.some(([first, last]) => code >= first && code <= last),
  };
}

/** None for a file that is damaged or cannot be read, which Chromium passes over too. */
function readFonts(path: string): Font[] {
  let file: number | undefined;
  try {
    const opened = (file = openSync(path, 'r'));
    const read: Read = (offset, length) => {
      const bytes = Buffer.alloc(Math.min(length, MAX_TABLE_BYTES));
      return bytes.subarray(0, readSync(opened, bytes, 0, bytes.length, offset));
    };
    if (read(0, 4).toString('latin1') !== 'ttcf') return [readFont(read, 0)];
    const count = Math.min(read(8, 4).readUInt32BE(), MAX_FONTS_IN_FILE);
    return times(count, (index) => readFont(read, read(12 + 4 * index, 4).readUInt32BE()));
  } catch {
    return [];
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

export function fontsIn(folder: string): Font[] {
  try {
    return readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((file) => /\.(ttf|ttc|otf|otc)$/i.test(file))
      .flatMap((file) => readFonts(join(folder, file)));
  } catch {
    return [];
  }
}
