import { expect, test } from 'vitest';
import { ShellWindow } from './shell-window.ts';

test('a destroyed window sends no more requests', () => {
  const requests: string[] = [];
  const proxy = new Proxy(
    {},
    { get: (_none, name: string) => () => name === 'on' || requests.push(name) },
  );
  const window = new ShellWindow('token', proxy, {
    mapping: undefined,
    markChanged: () => undefined,
  });
  window.markBlank();
  window.destroy();
  window.expectContent();
  window.setOpaque(true);
  window.set(window.placement, ['x']);
  window.close();
  expect(requests).toEqual(['mark_blank', 'destroy']);
});
