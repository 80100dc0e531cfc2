import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { CachedScript } from './code-cache.ts';

function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-cache-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test('code serves only the source that it was made from, and only whole', async () => {
  const path = join(temporaryFolder(), 'new/code');
  const load = (source: string) => new CachedScript(Buffer.from(source), 'script.js', path);
  const outcome = (source: string) => [load(source).wasCached, load(source).run()];
  await load('1 + 1').keep();
  expect(outcome('1 + 1')).toEqual([true, 2]);
  // V8 would go by the length alone.
  expect(outcome('1 + 2')).toEqual([false, 3]);

  const whole = readFileSync(path);
  for (const length of [0, 3, 4, whole.length - 1]) {
    writeFileSync(path, whole.subarray(0, length));
    expect(outcome('1 + 1')).toEqual([false, 2]);
  }
});

test('a folder that cannot be made is no error', async () => {
  const file = join(temporaryFolder(), 'file');
  writeFileSync(file, '');
  await expect(
    new CachedScript(Buffer.from('1'), 'a.js', join(file, 'code')).keep(),
  ).resolves.toBeUndefined();
});
