import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startCore } from '../../testing/test-core.ts';
import { findBacklight } from './backlight.ts';
import { setBrightness } from './brightness.ts';

function sysfs(types: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), 'mullion-backlight-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, type] of Object.entries(types)) {
    mkdirSync(join(root, name));
    for (const [file, text] of Object.entries({ type, max_brightness: '7', brightness: '7' }))
      writeFileSync(join(root, name, file), `${text}\n`);
  }
  return root;
}

test("the firmware's backlight comes before the driver's own", () => {
  const root = sysfs({ a: 'raw', b: 'firmware', c: 'platform' });
  const found = [root, join(root, 'absent')].map((all) => findBacklight('auto', all));
  expect([...found, findBacklight('none', root)]).toEqual([join(root, 'b'), undefined, undefined]);
});

test('a backlight is set and never dark above 0%, and without one the picture is dimmed', async () => {
  const [core, panel] = [await startCore(), join(sysfs({ panel: 'raw' }), 'panel')];
  const dimming = () => core.compositor.setPower.mock.lastCall[1];
  for (const [percent, level] of Object.entries({ 0: 0, 1: 1, 50: 4, 100: 7 })) {
    expect(await setBrightness(core, panel, Number(percent))).toBeUndefined();
    expect([readFileSync(join(panel, 'brightness'), 'utf8'), dimming()]).toEqual([`${level}\n`, 0]);
  }
  expect(await setBrightness(core, `${panel}2`, 25)).toContain('is no backlight');
  expect(dimming()).toBe(0.75);
  await expect(setBrightness(core, panel, 101)).rejects.toThrow('percent must be from 0 to 100');
});
