import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { PNG } from 'pngjs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Folder } from './folder.ts';
import { launchKey } from './launch-key.ts';
import { isSameSite } from './page-watch.ts';
import { fileOf, PERIOD_MS, Pictures } from './pictures.ts';
import { encodeBitmap, sizeOfWholePng } from './png.ts';

const PAGE = { owner: 'kiosk', url: 'https://example.com/', profile: 'default' };
const SIZE = { width: 4, height: 2 };
const grey = (level) => Buffer.alloc(32, Buffer.from([level, level, level, 255]));

let path, pictures, now;
const stored = () => PNG.sync.read(fs.readFileSync(join(path, fileOf(PAGE)))).data[0];

beforeEach(() => {
  path = fs.mkdtempSync(join(tmpdir(), 'kept-'));
  now = 0;
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  pictures = new Pictures(new Folder(path));
});

afterEach(() => {
  vi.restoreAllMocks();
  fs.rmSync(path, { recursive: true });
});

test('a picture is written three times at once and then once a period, also across erases', async () => {
  for (const level of [1, 1, 1, 2, 3, 4]) await pictures.keep(PAGE, grey(level), SIZE);
  expect(stored()).toBe(3);
  pictures.erase('default');
  await pictures.keep(PAGE, grey(5), SIZE);
  expect(fs.readdirSync(path)).toEqual([]);
  now += PERIOD_MS;
  for (const level of [6, 7]) await pictures.keep(PAGE, grey(level), SIZE);
  expect(stored()).toBe(6);
});

test('an erase cancels a write that is under way', async () => {
  const kept = pictures.keep(PAGE, grey(1), SIZE);
  pictures.erase();
  await kept;
  expect(fs.readdirSync(path)).toEqual([]);
});

test("a profile's use outlasts the browser, until that profile is erased", () => {
  pictures.markUsed('guest');
  pictures.erase('Guest');
  const next = new Pictures(new Folder(path));
  expect([next.isUsed('guest'), next.isUsed('default')]).toEqual([true, false]);
  next.erase('guest');
  expect(next.isUsed('guest')).toBe(false);
});

test('a picture of another size is not found, and one from 1970 has no date', async () => {
  await pictures.keep(PAGE, grey(1), SIZE);
  expect(pictures.find(PAGE, { width: 4, height: 3 })).toBeUndefined();
  fs.utimesSync(join(path, fileOf(PAGE)), 60, 60);
  expect(pictures.find(PAGE, SIZE).seenAt).toBeGreaterThan(Date.now() - 60_000);
  expect(new Pictures(new Folder(path)).find(PAGE, SIZE)).toEqual({ url: expect.any(String) });
});

test('a file is refused if it is cut anywhere, or any byte of it has changed', async () => {
  const file = await encodeBitmap(Buffer.alloc(32, Buffer.from([0, 50, 100, 128])), SIZE);
  expect([...PNG.sync.read(file).data.subarray(0, 4)]).toEqual([199, 99, 0, 128]);
  expect(sizeOfWholePng(file)).toMatchObject(SIZE);
  for (let at = 0; at < file.length; at++) {
    const spoilt = Buffer.from(file);
    spoilt[at] ^= 0x41;
    expect(sizeOfWholePng(spoilt) ?? sizeOfWholePng(file.subarray(0, at))).toBeUndefined();
  }
});

test.each([
  ['https://www.example.com/menu', 'http://example.com/', true],
  ['https://de.example.com/', 'https://www.example.com/', true],
  ['file:///b.html', 'file:///a.html', true],
  ['http://login.hotel.example/', 'http://example.com/', false],
  ['http://notexample.com/', 'http://example.com/', false],
])('%s is the site of %s: %s', (url, home, isSame) => {
  expect(isSameSite(url, home)).toBe(isSame);
});

test.each([
  ['[storage]\ndata_dir = "disk" # data_dir = "other"', []],
  [
    "# data_dir = 'other'\r\nstorage.data_dir='PATH/disk'\r\n",
    ['--verbose', 'https://a.example/%s é'],
  ],
  ['storage = { cache_mb = 9, "data_dir" = "~/disk" }', ['--set', 'a.b=c d', '--', 'page.html']],
  ['storage.data_dir = "other"', ['--set=storage.data_dir=PATH/disk', '--bind', 'tcp://x']],
  ['storage.data_dir = "other"', ['--data-dir', 'PATH/disk', '--size=800x600']],
])('the launcher names the same file with %j and %j', (text, flags) => {
  const config = join(path, 'box.toml');
  fs.mkdirSync(join(path, 'disk/kept-pictures'), { recursive: true });
  fs.writeFileSync(config, text.replace('PATH', path));
  const args = ['--config', config, ...flags.map((flag) => flag.replace('PATH', path))];
  const script = `. bin/flags.sh; . bin/kept-picture.sh; read_flags "$@"; find_kept_picture; printf %s "$kept_picture"`;
  const env = { PATH: process.env.PATH, HOME: path };
  const found = execFileSync('sh', ['-uc', script, 'sh', ...args], { env, encoding: 'utf8' });
  expect(resolve(found)).toBe(join(path, `disk/kept-pictures/screen-${launchKey(args)}.png`));
});
