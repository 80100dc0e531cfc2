import { mkdtempSync, readFileSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Slot } from './slot.ts';

vi.mock('node:fs', { spy: true });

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

test('on a disk that fills up, a write is whole or throws, and the last whole one stays', async () => {
  const real = await vi.importActual('node:fs');
  const folder = mkdtempSync(join(tmpdir(), 'mullion-slot-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  onTestFinished(() => void vi.mocked(writeSync).mockReset());
  const path = join(folder, 'slot');
  const writes = fc.array(fc.record({ text: fc.string({ unit: 'grapheme' }), room: fc.nat(60) }));
  const property = fc.property(writes, (all) => {
    const slot = new Slot(path);
    let kept = '';
    for (const { text, room } of all) {
      vi.mocked(writeSync).mockImplementation((file, bytes, offset, length, position) => {
        if (position >= room) throw new Error('ENOSPC');
        return real.writeSync(file, bytes, offset, Math.min(length, room - position), position);
      });
      try {
        slot.write(text);
        kept = text;
      } catch (error) {
        expect(error.message).toBe('ENOSPC');
      }
      expect(new Slot(path).text).toBe(kept);
    }
    slot.remove();
  });
  fc.assert(property, { seed: 1 });
});
