import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { stringify } from 'smol-toml';
import { afterAll, expect, test } from 'vitest';
import { StartError } from '../../base/start-error.ts';
import { startCore } from '../../testing/test-core.ts';
import { readConfig } from '../options.ts';
import { loadConfig } from './load.ts';
import { reloadConfig } from './reload.ts';

const folder = mkdtempSync(join(tmpdir(), 'mullion-tables-'));
const file = join(folder, 'box.toml');
afterAll(() => rmSync(folder, { recursive: true }));

function load(content: string, ...assignments: string[]) {
  writeFileSync(file, content);
  const overrides = assignments.map((one) => one.split('='));
  return loadConfig(
    file,
    overrides.map(([name, text]) => ({ source: '--set', name, text })),
  );
}

test('a table gets its defaults, paths beside the file, and what flags add', () => {
  const { apps } = load(
    '[apps.news]\nurl = "news.html"\nbackground = "#123"',
    'apps.news.bars=home,history',
    'apps.news.profile=2026',
    'apps.news.x=5',
    'apps.constructor.url=tv.example',
  );
  expect(apps.news).toMatchObject({
    url: `file://${folder}/news.html`,
    background: '#112233ff',
    bars: ['home', 'history'],
    profile: '2026',
    x: 5,
    opacity: 255,
  });
  expect(Object.keys(apps)).toEqual(['news', 'constructor']);
});

test.each([
  [
    '[apps.a]\nreset_after = 1',
    'unknown key "reset_after" in apps.a. Did you mean reset_after_ms?',
  ],
  ['[apps.a]\ncolour = 1', 'unknown key "colour" in apps.a. It may have: url, start, '],
  ['[apps.a]\nreset_after_ms = 60', 'apps.a.reset_after_ms must be a whole number of milliseconds'],
  ['[apps.a]\nreset_after_ms = 60s', '60s is no TOML number. Write a whole number of milliseconds'],
  ['[apps.a]\nwidth = 50%', '50% is no TOML number'],
  ['[apps.a]\nstart = yes', 'yes is no TOML value. Write true.'],
  ['[apps.a]\nbars = "home"', 'not "home". Write ["home"].'],
  ['[apps.a]\nbackground = "pink"', 'apps.a.background: background must be #rgb'],
  ['[apps.a]\nprofile = "../x"', 'apps.a.profile must be a name of 1 to 64'],
  ['[apps."my app"]', 'NAME in [apps.NAME] must be a name of 1 to 64'],
  ['[[apps.a]]\nurl = "a"', 'write [apps.a] with single brackets.'],
  ['[[apps]]\nurl = "a"', 'apps must be sections such as [apps.NAME].'],
  ['[apps]\nurl = "a"', 'apps.url must be a section. Put keys under [apps.NAME].'],
  ['[news]\nurl = "a"', 'Did you mean apps.news.url?'],
  ['[apps.My News]', "a section's name has a space"],
  ['[apps.a]\nbars = {"home", "menu"}', 'a list has square brackets'],
  ['[apps.a]\nbars = ["Home", "menu"]', 'Write ["home","menu"].'],
  ['[profiles.a]\ndeny = []', 'Did you mean urls.deny?'],
  ['[app.news]\nurl = "a"', 'Did you mean apps.news?'],
  ['[profile.guest]\nin_memory = true', 'Did you mean profiles.guest?'],
  ['[network.logins.https://a.example]', 'an origin in a header needs quotes'],
  [
    [...Array(65).keys()].map((one) => `[apps.${one}]`).join('\n'),
    'apps has 65 tables, and may have 64.',
  ],
])('%j is refused', (content, message) => {
  expect(() => load(content)).toThrow(message);
});

test('whatever a section of tables holds, it loads or gets a message', () => {
  const key = fc.constantFrom('url', 'x', 'bars', 'start', 'items', 'toString', 'a b', '');
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(fc.string(), fc.integer(), fc.boolean()),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(key, tie('value'), { maxKeys: 2 }),
    ),
  }));
  const isJudged = (section, given) => {
    try {
      return Boolean(load(stringify({ [section]: given })));
    } catch (error) {
      return error instanceof StartError;
    }
  };
  fc.assert(fc.property(fc.constantFrom('apps', 'profiles', 'playlists'), value, isJudged), {
    seed: 22,
    numRuns: 300,
  });
});

test('a reload applies what it can, keeps the rest as it runs, and lists that until it is undone', async () => {
  const core = await startCore();
  const args = ['--config', file, '--set', 'apps.news.layer=3'];
  const reload = (content: string) => (writeFileSync(file, content), reloadConfig(core, args));
  const news = '[apps.news]\nurl = "news.example"\n';
  writeFileSync(file, news);
  const { config } = Object.assign(core, { config: readConfig(args) });
  const { apps } = config;
  let reloads = 0;
  core.hooks.running.set('test', { onReload: () => reloads++ });

  const edited = `${news}[profiles.guest]\n[profiles.default]\nin_memory = true\n[log]\nformat = "json"`;
  const needsRestart = ['log.format', 'profiles.default'];
  expect(await reload(edited)).toEqual({ applied: ['profiles.guest'], needsRestart });
  expect([config.apps === apps, Object.keys(config.profiles), config.log.format]).toEqual([
    true,
    ['guest'],
    'text',
  ]);
  expect(await reload(edited)).toEqual({ applied: [], needsRestart });

  await expect(reload(`${news}[apps.shop]`)).rejects.toThrow('apps.shop needs url.');
  await expect(reload(`${news}[rpc]\nbind = "tcp://*:1"`)).rejects.toThrow(
    'would give the whole network',
  );
  expect([Object.keys(config.profiles), reloads]).toEqual([['guest'], 1]);
  expect(await reload(news)).toEqual({ applied: ['profiles.guest'], needsRestart: [] });
}, 60_000);
