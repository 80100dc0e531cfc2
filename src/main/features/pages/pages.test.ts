import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, test, vi } from 'vitest';
import { parseMatch } from './match.ts';
import { settings } from './settings.ts';
import { start } from './start.ts';
import { toWinningSheet } from './style.ts';

const folder = mkdtempSync(join(tmpdir(), 'mullion-pages-'));
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ['*', 'data:text/html,a', true],
  ['*', 'file:///a.html', true],
  ['*.example.com/tv', 'https://a.example.com/tv/1?b#c', true],
  ['example.com', 'https://example.com.other.example/', false],
  ['example.com', 'blob:https://example.com/1', false],
  ['http://*', 'file:///a.html', false],
  ['*/opt', 'file:///opt/a.html', false],
  ['file://', 'file:///a.html', true],
  ['file://*', 'file:///a.html', true],
  ['file://', 'http://a/', false],
  ['file:///opt/my%20pages/', 'file:///opt/my pages/a.html?b', true],
  ['/opt/café', 'file:///opt/caf%C3%A9/a.html', true],
  ['/opt/kiosk', 'file:///opt/kiosks/a.html', false],
  ['/opt/kiosk', 'http://a/opt/kiosk', false],
])('%s matches %s: %s', (pattern, url, matches) => {
  expect(parseMatch(pattern)!(new URL(url))).toBe(matches);
});

test.each(['', 'example.com/*', 'ftp://a', 'file://host/a', '//a'])('%j is no pattern', (text) => {
  expect(parseMatch(text)).toBeUndefined();
});

const plainLayer = (css: string) => /@layer mullion\{(.*)\n\}$/s.exec(toWinningSheet(css))![1];

// Each § is where `!important` belongs.
const RULES = [
  'a{b:c§}',
  'a:hover { b: c§; --d: e §}',
  'a{b:c!important;d:e ! IMPORTANT /* f */}',
  "a{b:\"};/*\"§;c:'\\''§}",
  'a{b:url(data:c;d,e/*\'{)§;f:url( "g)" )§}',
  'a[b="{"]{/* c: d; */;e:f/* g */§}',
  'a{b:c§;&:hover{d:e§}@media (f:g){h:i§}}',
  '@media print{@supports (a:b){c{d:e§}}}',
  '@keyframes a{from{b:c}to{b:d;}}',
  '@font-face{a:b;c:url(d)}',
  '@charset "utf-8";@layer a,b;',
  '.a\\:b\\{{c:d§}',
];

test('each declaration of a style rule becomes important, and nothing else changes', () => {
  const sheets = fc.array(fc.constantFrom(...RULES, '\n', '/*}*/'), { maxLength: 8 });
  for (const rules of [RULES, ...fc.sample(sheets, { seed: 1, numRuns: 100 })]) {
    const marked = rules.join('');
    expect(plainLayer(marked.replaceAll('§', ''))).toBe(marked.replaceAll('§', '!important'));
  }
});

test.each([
  ['a{}\nb{c:d\ne{}', 'line 2 has a { that is not closed'],
  ['a{}\n\n}', 'line 3 has a } that closes nothing'],
  ['a{b:rgb(1,2\n}', 'line 1 has a ( that is not closed'],
  ['a{b:"c\n}', 'line 1 has a " that is not closed'],
  ['\n/* a', 'line 2 has a /* that is not closed'],
  ['/* a */ @import url(b.css);', 'line 1 has an @import'],
])('%j is refused', (css, cause) => {
  expect(() => toWinningSheet(css)).toThrow(cause);
});

function readScript(bytes: Buffer) {
  writeFileSync(join(folder, 'a.js'), bytes);
  return convert(join(folder, 'a.js'));
}
const convert = (path: string) =>
  settings.pages.inject.tables!.keys.script_file.convert!(path as never);

test('a file reads the same however it was saved', () => {
  const saved = ['', '\ufeff'].flatMap((mark) => {
    const text = `${mark}a = "é€"\r\nb`;
    const wide = () => Buffer.from(text, 'utf16le');
    return [Buffer.from(text), wide(), wide().swap16()];
  });
  expect(new Set(saved.map(readScript))).toEqual(new Set(['a = "é€"\nb']));
  expect(readScript(Buffer.alloc(0))).toBe('');
});

test('a file that cannot be used is named, with the cause', () => {
  expect(() => readScript(Buffer.from('"é"', 'latin1'))).toThrow('a.js: it is neither UTF-8');
  expect(() => readScript(Buffer.alloc(2 ** 20 + 1, ' '))).toThrow('may have 1048576');
  expect(() => convert(folder)).toThrow('it is not a file');
  expect(() => convert(join(folder, 'b.js'))).toThrow('b.js: there is no such file');
});

test('frames are told to ask only while there is an injection', async () => {
  vi.stubGlobal('__dirname', '/app');
  const pages = { inject: [] as object[] };
  const core = { frameMessages: { onQuery: vi.fn() }, widgets: { all: () => [] } };
  const running = start(core as never, { pages } as never);
  const session = { getPreloads: () => [], setPreloads: vi.fn() };
  await running.onSession!(session as never, {} as never);
  for (pages.inject of [pages.inject, [{ match: '*' }], []]) await running.onReload!();
  expect(session.setPreloads.mock.calls).toEqual([[[expect.stringMatching(/\.js$/)]], [[]]]);
});
