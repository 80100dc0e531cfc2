import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { afterAll, expect, test, vi } from 'vitest';
import { StartError } from '../../base/start-error.ts';
import { loadConfig } from './load.ts';

const folder = mkdtempSync(join(tmpdir(), 'mullion-config-'));
const file = join(folder, 'box.toml');
afterAll(() => rmSync(folder, { recursive: true }));

function fromFile(content) {
  writeFileSync(file, content);
  return loadConfig(file, []);
}
const fromSet = (name, text) => loadConfig(undefined, [{ source: '--set', name, text }]);

const TEXT = '# Hôtel\n[storage]\ndata_dir = "données"\n[widgets]\ninitial_opacity = 0\n';
const WINDOWS = TEXT.replaceAll('\n', '\r\n');
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', TEXT],
  ['a byte-order mark and CRLF', `\ufeff${WINDOWS}`],
  ['UTF-16LE', utf16(`\ufeff${WINDOWS}`)],
  ['UTF-16BE', utf16(`\ufeff${WINDOWS}`).swap16()],
  ['UTF-16LE without a mark', utf16(WINDOWS)],
  ['UTF-16BE without a mark', utf16(WINDOWS).swap16()],
])('a file in %s reads the same', (_form, content) => {
  expect(fromFile(content)).toMatchObject({
    storage: { data_dir: join(folder, 'données') },
    widgets: { initial_opacity: 0, keep_spare: true },
  });
});

test('a legacy code page is fine in a comment, and named in a value', () => {
  expect(fromFile(Buffer.from('# Hôtel\n', 'latin1'))).toEqual(loadConfig(undefined, []));
  expect(() => fromFile(Buffer.from(TEXT, 'latin1'))).toThrow(/storage.data_dir .* not UTF-8/);
});

test.each([
  [
    '[widget]\ninitial_opacity = 0',
    'unknown key "widget.initial_opacity". Did you mean widgets.initial_opacity?',
  ],
  ['[limits]\nbind = "x"', 'unknown key "limits.bind". Did you mean console.bind or rpc.bind?'],
  ['[Strage]\ndataDir = "x"', 'unknown key "Strage.dataDir". Did you mean storage.data_dir?'],
  ['[storage]\ncache = 1', 'unknown key "storage.cache". Did you mean storage.cache_mb?'],
  ['[screen]\ncolour = 1', 'unknown key "screen.colour". [screen] has: logical_size, '],
  ['[console]\nenabled = true', 'unknown key "console.enabled". [console] has: bind, '],
  ['[oven]\nheat = 1', 'unknown key "oven.heat". The sections are: apps, '],
  ['allow = []', 'unknown key "allow". Did you mean rpc.allow or urls.allow?'],
  ['[rcp]', 'unknown section "rcp". There are: apps, '],
  ['rpc = 1', 'rpc must be a section'],
  [
    '[widgets]\ninitial_opacity = 256',
    'widgets.initial_opacity must be a whole number from 0 to 255, not 256.',
  ],
  ['[widgets]\nkeep_spare = "no"', 'widgets.keep_spare must be true or false, not "no".'],
  [
    'permissions.camera = ["https://tv.example/app"]',
    'permissions.camera must be a list, each item an origin such as https://tv.example:8443, or file://, not "https://tv.example/app". It goes on after the host',
  ],
  [
    '[bridge]\norigins = ["https://tv.example/ui"]',
    'bridge.origins must be a list, each item an origin',
  ],
  ['[rpc]\nallow = ["10.0.0.0/33"]', 'rpc.allow must be a list, each item an IP address'],
])('%j is refused', (content, message) => {
  expect(() => fromFile(content)).toThrow(`${file}: ${message}`);
});

test('broken TOML is refused with its line, and a missing file with its name', () => {
  expect(() => fromFile('[rpc]\n\nbind = tcp')).toThrow(`${file}, line 3`);
  expect(() => loadConfig('/no/such.toml', [])).toThrow(
    '/no/such.toml: the configuration cannot be read',
  );
});

test.each([
  ['rpc.allow', '10.0.0.1', ['10.0.0.1']],
  ['rpc.allow', '10.0.0.0/8, ::1', ['10.0.0.0/8', '::1']],
  ['rpc.allow', '["10.0.0.1"]', ['10.0.0.1']],
  ['rpc.allow', '[10.0.0.1,10.0.0.2]', ['10.0.0.1', '10.0.0.2']],
  ['rpc.allow', '', []],
  ['rpc.bind', '"ipc:///run/a"', 'ipc:///run/a'],
  ['storage.data_dir', '2026', '2026'],
  ['widgets.keep_spare', 'false', false],
  ['limits.widgets', '100', 100],
])('--set %s=%s', (name, text, value) => {
  expect(fromSet(name, text)).toHaveProperty(name, value);
});

test('--set says how to give a key of a table', () => {
  expect(() => fromSet('ui.theme.accent', '#a33')).toThrow('Write ui.theme={"accent"=…}');
});

test('a profile gives other defaults, which any key that is given overrules', () => {
  expect(fromFile('profile = "small"\n[storage]\ncache_mb = 50')).toMatchObject({
    profile: 'small',
    widgets: { keep_spare: false },
    storage: { cache_mb: 50 },
  });
  expect(fromSet('profile', 'small').storage.cache_mb).toBe(20);
  expect(() => fromSet('profile', 'tiny')).toThrow('profile must be "default" or "small"');
  expect(() => fromFile('[rpc]\nprofile = "small"')).toThrow('put it before the first');
});

const asFileUrl = (path) => pathToFileURL(path).href;
const PATH_SETTINGS = [
  ['storage.data_dir'],
  ['rpc.secret_key_file'],
  ['console.certificate_file'],
  ['console.key_file'],
  ['recovery.watchdog_device'],

  ['files.folders', (path) => [path]],
  ['network.authorities', (path) => [path]],
  ['rpc.bind', (path) => `ipc://${path}`],
  ['kiosk.url', undefined, asFileUrl],
  ['bars.home_url', undefined, asFileUrl],
];

test.each(PATH_SETTINGS)(
  '%s is read as a path',
  (name, ...[wrap = (path) => path, read = wrap]) => {
    const inFile = (path) => fromFile(`${name} = ${JSON.stringify(wrap(path))}`);
    for (const load of [inFile, (path) => fromSet(name, String(wrap(path)))]) {
      expect(load('~/mullion')).toHaveProperty(name, read(join(homedir(), 'mullion')));
      expect(() => load('D:\temp\new')).toThrow(`${name} is a Windows path`);
      expect(() => load('$HOME/mullion')).toThrow(`${name} has the variable "$HOME"`);
    }
  },
);

test('data that is already in a folder named ~ stays in use, with a warning', () => {
  mkdirSync(join(folder, '~/old'), { recursive: true });
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  expect(fromFile('storage.data_dir = "~/old"').storage.data_dir).toBe(join(folder, '~/old'));
  expect(write).toHaveBeenCalledWith(expect.stringMatching(/warning: .*data_dir is taken letter/));
  write.mockRestore();
});

test('a page beside the file is found, and a host is not taken for one', () => {
  const urlOf = (url) => fromFile(`kiosk.url = "${url}"`).kiosk.url;
  mkdirSync(join(folder, 'pages'));
  writeFileSync(join(folder, 'pages/tv.html'), '');
  for (const page of ['index.html', './index', 'pages/tv.html'])
    expect(urlOf(`${page}?room=$A#b`)).toBe(`${asFileUrl(join(folder, page))}?room=$A#b`);
  for (const url of ['pages', 'tv.example/tv.html', 'a:8080/~b/$C', '/srv/a.html?*', 'data:,~'])
    expect(urlOf(url)).toBe(url);
});

test.each([
  ['ui.language = “fr”', 'the curly quote “ (U+201C). Write a straight " instead'],
  ['ui.language = "fr’', "the curly quote ’ (U+2019). Write a straight ' instead"],
  ['rpc.allow = ["::1”, “::2"]', 'the curly quote ” (U+201D)'],
  ['ui.language\u00a0= "fr"', 'a special space (U+00A0). Write a plain space'],
  ['\u200bui.language = "fr"', 'an invisible character (U+200B). Remove it'],
  ['[[programs.rules]]\nlayer = –1', 'the character – (U+2013). Write - instead'],
  ['storage.in_memory = True', 'True is no TOML value. Write true.'],
  ['[storage]\nin_memory = off # “why”', 'off is no TOML value. Write false.'],
  ['programs.rules = [{ app_id = "a", focus = FALSE }]', 'FALSE is no TOML value. Write false.'],
  ['storage.in_memory = vrai', 'must be true or false, not vrai'],
  ['storage.in_memory = "True"', 'not "True". Write true.'],
  ['[ui]\nlanguage = no', 'no has no quotes. Write "no".'],
  ['screen.logical_size = 1280x720', 'Write "1280x720".'],
  ['rpc.allow = [10.0.0.1]', 'Write "10.0.0.1".'],
  ['rpc.allow = "::1"', 'Write ["::1"].'],
  ['rpc.allow = "::1", "::2"', 'a list needs brackets'],
  ['rpc.allow = ["::1" "::2"]', 'Write a comma'],
  ['storage.cache_mb = 100 MB', '100 MB is no TOML number. Write a whole number from 1 to 2000'],
  ['storage.cache_mb = 050', '050 starts with a zero'],
  ['storage.cache_mb = None', 'TOML has no None. Remove the line'],
  ['storage.cache_mb =', 'storage.cache_mb has no value'],
  ['storage.cache_mb = 5;', 'a line ends with ";"'],
  ['storage.cache_mb: 5', 'followed by ":". Write key = value'],
  ['storage.data_dir = "C:\\Users"', 'a backslash in double quotes starts an escape'],
  ['storage.data_dir = "/data', 'a " has no partner'],
  ['// the portal', 'a comment starts with #, not //'],
  ['[ui]\n[ui]', 'given twice'],
  ['[ui', 'Write ] after it'],
  ['```toml', 'Markdown'],
])('%j is told what to write', (content, advice) => {
  expect(() => fromFile(content)).toThrow(advice);
});

test.each([
  '[console]\ntoken = hunter2',
  '[network.headers."https://tv.example"]\nX-Key = hunter2',
  'network.headers = { "https://tv.example" = { X-Key = hunter2 } }',
  'kiosk.url = https://guest:hunter2@tv.example',
])('the secret in %j is not repeated', (content) => {
  expect(() => fromFile(content)).toThrow(/: the value has no quotes. Write "…".$/);
});

test('a file with any slip is read, or refused in one line that names it', () => {
  const slip = fc.constantFrom(...'“’"\'\\=[]{},;#\n\t\0 ~$é', 'True', '');
  fc.assert(
    fc.property(fc.nat(TEXT.length), fc.nat(3), slip, (at, length, text) => {
      try {
        fromFile(TEXT.slice(0, at) + text + TEXT.slice(at + length));
      } catch (error) {
        expect(error).toBeInstanceOf(StartError);
        expect(error.message).toMatch(/^\S+box.toml[:,] .+$/);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});
