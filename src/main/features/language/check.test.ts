import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { advise, check } from './check.ts';

const words = (...numbers: number[]) => Buffer.from(Uint16Array.from(numbers).buffer).swap16();

/** A font with only a name and one range of characters, in a subtable of either format. */
function font(family: string, first: number, last: number, format: 4 | 12, at = 0) {
  const ranges =
    format === 4
      ? words(4, 0, 0, 2, 0, 0, 0, last, 0, first)
      : words(12, 0, 0, 0, 0, 0, 0, 1, 0, first, 0, last, 0, 1);
  const cmap = Buffer.concat([words(0, 1, 3, 1, 0, 12), ranges]);
  const text = Buffer.from(family, 'utf16le').swap16();
  const name = Buffer.concat([words(0, 1, 18, 3, 1, 0, 1, text.length, 0), text]);
  return Buffer.concat([
    words(1, 0, 2, 0, 0, 0),
    ...[Buffer.from('cmap'), words(0, 0, 0, at + 44, 0, cmap.length)],
    ...[Buffer.from('name'), words(0, 0, 0, at + 44 + cmap.length, 0, name.length)],
    ...[cmap, name],
  ]);
}

const configOf = (ui: object) => ({ ui: { language: '', texts: {}, theme: {}, ...ui } }) as never;

test('the doctor names the font that a language or the theme lacks', () => {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-unit-'));
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(folder, { recursive: true });
  });
  vi.stubEnv('MULLION_FONT_FOLDERS', `/nowhere\n${folder}`);
  const findings = (ui: object) =>
    check(configOf(ui)).map(({ status, text, fix = '' }) => `${status} ${text} ${fix}`);
  writeFileSync(join(folder, 'damaged.ttf'), font('Cut', 0, 0xffff, 4).subarray(0, 50));
  writeFileSync(join(folder, 'western.ttf'), font('Western', 0x20, 0x6ff, 4));

  expect(findings({})).toEqual([expect.stringMatching(/^ok .* zh, ja would need Noto Sans CJK/)]);
  expect(findings({ language: 'ja-JP', theme: { font: 'Eastern' } })).toEqual([
    expect.stringMatching(/^warn .*letters of ja, .* Install Noto Sans CJK/),
    expect.stringMatching(/^warn .*the font Eastern is missing/),
  ]);
  expect(findings({ texts: { th: { ok: 'ตกลง' } } })[0]).toMatch(/^warn .*th, .*fonts-noto-core/);

  const collection = [Buffer.from('ttcf'), words(1, 0, 0, 1, 0, 16)];
  const eastern = font('Eastern', 0x3000, 0x9fff, 12, 16);
  writeFileSync(join(folder, 'eastern.ttc'), Buffer.concat([...collection, eastern]));
  expect(findings({ language: 'ja', theme: { font: 'eastern' } })).toEqual([
    'ok ui.language: the fonts have the letters of ja ',
    'ok ui.theme: the font eastern is installed ',
  ]);
});

test('--check warns of what stays English, and of colours that are hard to see', () => {
  expect(advise(configOf({ language: 'de-CH', texts: { de: { ok: 'Gut' } } }))).toEqual([]);
  expect(advise(configOf({ language: 'sv' }))).toEqual([expect.stringMatching(/no texts in sv/)]);
  expect(advise(configOf({ texts: { sv: { ok: 'OK' } } }))).toEqual([
    expect.stringMatching(/sv has these in English: cancel, clear/),
  ]);
  expect(advise(configOf({ theme: { background: '#ffffff', focus: '#ffff00' } }))).toEqual([
    'ui.theme: focus #ffff00 is hard to see on background #ffffff.',
  ]);
});
