import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Slot } from './slot.ts';

test('a write that is cut off at any byte leaves the text before it', () => {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-slot-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'slot');
  const slot = new Slot(path);
  slot.write('the first, and the longest');
  slot.write('the second');
  const before = readFileSync(`${path}.1`);
  slot.write('the third, é');
  const after = readFileSync(`${path}.1`);
  expect(new Slot(path).text).toBe('the third, é');

  for (let cut = 0; cut <= after.indexOf('\n'); cut++) {
    writeFileSync(`${path}.1`, Buffer.concat([after.subarray(0, cut), before.subarray(cut)]));
    expect(new Slot(path).text).toBe('the second');
  }
});
