import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { StateFile } from './state-file.ts';

vi.mock('node:fs', { spy: true });

test('on a disk that fills up, a write is whole or throws, and the last whole one stays', async () => {
  const real = await vi.importActual('node:fs');
  const folder = mkdtempSync(join(tmpdir(), 'mullion-state-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  onTestFinished(() => void vi.mocked(writeFileSync).mockReset());
  const path = join(folder, 'state');
  const writes = fc.array(fc.record({ text: fc.string({ unit: 'grapheme' }), room: fc.nat(30) }));
  const property = fc.property(writes, (all) => {
    const file = new StateFile(path);
    let kept = '';
    for (const { text, room } of all) {
      vi.mocked(writeFileSync).mockImplementation((target, given) => {
        real.writeFileSync(target, Buffer.from(given).subarray(0, room));
        if (Buffer.byteLength(given) > room) throw new Error('ENOSPC');
      });
      try {
        file.write(text);
        kept = text;
      } catch (error) {
        expect(error.message).toBe('ENOSPC');
      }
      expect(new StateFile(path).text).toBe(kept);
    }
    file.remove();
    expect(readdirSync(folder)).toEqual([]);
  });
  fc.assert(property, { seed: 1 });
});
