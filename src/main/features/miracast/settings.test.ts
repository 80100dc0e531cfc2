import { homedir } from 'node:os';
import { expect, test } from 'vitest';
import { settings } from './settings.ts';

test('link_socket is read as a path', () => {
  const { read } = settings.miracast.link_socket;
  expect(read('link_socket', '~/link', {})).toBe(`${homedir()}/link`);
  expect(() => read('link_socket', '$HOME/link', {})).toThrow('has the variable "$HOME"');
});
