import { readFileSync } from 'node:fs';
import { stringify } from 'smol-toml';
import { expect, test } from 'vitest';
import { BOX_SECTIONS } from '../../../../common/config-texts.ts';
import { loadConfig } from '../load.ts';
import { allKeys, SETTINGS } from '../schema.ts';
import { isBoxOnly } from './local.ts';
import { hashOfSettings } from './status.ts';

const load = (...texts: string[]) =>
  loadConfig(
    undefined,
    [],
    texts.map((toml) => ({ source: 'box', toml })),
  );
const REFUSED = /which only the box's own file can give\.$/;

const boxOnly = [...SETTINGS].filter((entry) => isBoxOnly(...entry)).map(([name]) => name);

/** A text that gives one key, as `allKeys` names it, and what its tables need. */
function textWith(key: string, value: unknown): string {
  const levels = key.replace('NAME', 'a').split('.');
  const nested = levels.reduceRight(
    (inner, level) => ({ [level === 'ORIGIN' ? 'https://a.test' : level]: inner }),
    value,
  );
  return stringify(nested);
}

test('the sections that say who commands the box are refused whole', () => {
  const names = [...SETTINGS.keys()].filter((name) => BOX_SECTIONS.includes(name.split('.')[0]));
  expect(names.length).toBeGreaterThan(20);
  for (const name of names) expect(() => load(textWith(name, ''))).toThrow(`it has ${name},`);
});

test('the manual names each other setting that is refused', () => {
  const manual = readFileSync('docs/fleet-configuration.md', 'utf8');
  const others = boxOnly.filter((name) => !BOX_SECTIONS.includes(name.split('.')[0]));
  for (const name of others) {
    expect(manual).toContain(`\`${name}\``);
    for (const value of ['', [], '/etc/passwd'])
      expect(() => load(textWith(name, value))).toThrow(REFUSED);
  }
});

test('a setting whose words speak of the box has a kind that says so', () => {
  const words =
    /\b(path|file|folder|device|socket|GStreamer|IP address)\b|_(file|dir|socket|port)\b/i;
  const unmarked = allKeys()
    .filter(([name, { expects }]) => words.test(`${name} ${expects.replaceAll('file://', '')}`))
    .filter(([name, setting]) => !isBoxOnly(name, setting) && !setting.isLocal);
  expect(unmarked.map(([name]) => name)).toEqual([]);
});

test('no key of any table takes a file, however that is written', () => {
  const files = [
    '/etc/passwd',
    ' FILE:/etc/passwd',
    'file:\\etc',
    '~/a.html',
    './a',
    'a.html',
    'C:\\a',
  ];
  const keys = allKeys().filter(([, { read }]) => read !== undefined);
  expect(keys.length).toBeGreaterThan(20);
  for (const [key] of keys) {
    for (const file of files) {
      const text = textWith(key, key === 'ui.theme' ? { logo: file } : file);
      expect(() => load(text), text).toThrow(REFUSED);
    }
  }
  expect(() =>
    load('[[playlists.a.items]]\nurl = "a.test"\n[[playlists.a.items]]\nurl = "b.png"'),
  ).toThrow('box: playlists.a.items[2].url names a file on the box');
});

test('what is on the web is taken', () => {
  const config = load(`kiosk.url = "tv.test/index.html"
    network.proxy_pac = "http://10.0.0.1/proxy.pac"
    ui.theme.accent = "#123456"
    playlists.a.items = [{ url = "https://a.test/b.png" }]`);
  expect(config).toMatchObject({
    kiosk: { url: 'tv.test/index.html' },
    ui: { theme: { accent: '#123456' } },
  });
});

test('tables are merged key by key, lists are replaced, and flags win', () => {
  const layers = [
    'apps.a = { url = "a.test", opacity = 1 }\nurls.deny = ["a.test"]\nui.theme.font = "A"\naudio.volume = 1',
    'apps.a.opacity = 2\napps.b.url = "b.test"\nurls.deny = ["b.test"]\nui.theme.text = "#000000"',
  ].map((toml) => ({ source: 'box', toml }));
  expect(
    loadConfig(undefined, [{ source: '--set', name: 'audio.volume', text: '9' }], layers),
  ).toMatchObject({
    apps: { a: { url: 'a.test', opacity: 2 }, b: { url: 'b.test' } },
    urls: { deny: ['b.test'] },
    ui: { theme: { font: 'A', text: '#000000' } },
    audio: { volume: 9 },
  });
});

test.each([
  '[__proto__]\npolluted = 1',
  'network.headers = { "__proto__" = { polluted = "1" } }',
  'ui.texts.constructor.prototype.polluted = "1"',
  `network.headers = ${'['.repeat(5000)}`,
])('a text that aims at the reader is refused: %#', (text) => {
  expect(() => load(text)).toThrow(/^box, line/);
  expect({}).not.toHaveProperty('polluted');
});

test('the hash follows the settings, and not the box or its secrets', () => {
  const hashOf = (...sets: string[]) => {
    const overrides = sets
      .map((one) => one.split(/=(.*)/))
      .map(([name, text]) => ({ source: '--set', name, text }));
    return hashOfSettings(loadConfig(undefined, overrides));
  };
  const login = (password: string) =>
    `network.logins.https://a.test={user="a",password="${password}"}`;
  expect(
    hashOf(
      'fleet.id=a',
      'storage.data_dir=/a',
      'console.token=a',
      'network.headers={"https://a.test"={a="b"}}',
    ),
  ).toBe(hashOf());
  expect(hashOf('apps.a.url=a.test', 'apps.b.url=b.test')).toBe(
    hashOf('apps.b.url=b.test', 'apps.a.url=a.test'),
  );
  expect(hashOf('audio.volume=3')).not.toBe(hashOf());
  expect(hashOfSettings(load(login('x').replace('https://a.test', '"$&"')))).toBe(
    hashOfSettings(load(login('y').replace('https://a.test', '"$&"'))),
  );
});
