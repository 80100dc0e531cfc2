import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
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
  ['[limits]\nbind = "x"', 'unknown key "limits.bind". Did you mean rpc.bind?'],
  ['allow = []', 'unknown key "allow". Did you mean rpc.allow?'],
  ['[rcp]', 'unknown section "rcp". There are: rpc, '],
  ['rpc = 1', 'rpc must be a section'],
  [
    '[widgets]\ninitial_opacity = 256',
    'widgets.initial_opacity must be a whole number from 0 to 255, not 256.',
  ],
  ['[widgets]\nkeep_spare = "no"', 'widgets.keep_spare must be true or false, not "no".'],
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
