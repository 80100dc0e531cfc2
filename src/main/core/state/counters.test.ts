import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Counters } from './counters.ts';

test('each browser goes on where the last one stopped, in a file that never grows', () => {
  const folder = mkdtempSync(join(tmpdir(), 'mullion-counters-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const first = new Counters(folder);
  const { size } = statSync(join(folder, 'counters'));
  expect([first.restarts, first.next('video'), first.next('video')]).toEqual([0, 1, 2]);
  first.raise('window', 2 ** 40);
  first.raise('window', 7);

  // This one ends before it has done anything.
  expect(new Counters(folder).restarts).toBe(1);
  const third = new Counters(folder);
  expect([third.restarts, third.next('video'), third.next('animation')]).toEqual([2, 3, 1]);
  expect(third.last('window')).toBe(2 ** 40);
  expect(statSync(join(folder, 'counters')).size).toBe(size);
});
