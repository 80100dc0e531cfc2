import { expect, test, vi } from 'vitest';
import { Keyset } from './keyset.ts';

test('a keyset admits every key until it is set, and then its groups', () => {
  const keyset = new Keyset(vi.fn());
  expect([keyset.value, keyset.admits(403, 'ColorF0Red')]).toEqual([0, true]);
  expect(keyset.setValue(0xf000 | 0x100 | 0x20)).toBe(0x120);
  const keys = { 403: 'ColorF0Red', 53: '5', 19: 'MediaPause', 65: 'a', 0: 'é', 461: 'GoBack' };
  const admitted = () => Object.entries(keys).filter(([code, key]) => keyset.admits(+code, key));
  expect(admitted().map(([, key]) => key)).toEqual(['MediaPause', '5']);
  keyset.setValue(0x200, [403]);
  expect(admitted().map(([, key]) => key)).toEqual(['é', 'a', 'ColorF0Red']);
  expect(keyset.setValue('nonsense', 7)).toBe(0);
  expect(admitted()).toEqual([]);
});

test('only a change of the navigation keys is reported', () => {
  const onNavigation = vi.fn();
  const keyset = new Keyset(onNavigation);
  for (const value of [0x1, 0x1f, 0x10, 0x1]) keyset.value = value;
  expect(onNavigation.mock.calls).toEqual([[true], [false]]);
});
