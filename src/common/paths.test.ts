import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import fc from 'fast-check';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { readEndpoint, readPath } from './paths.ts';

const folder = mkdtempSync(join(tmpdir(), 'mullion-paths-'));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());
const read = (typed) => readPath('it', typed, { folder });

test.each([
  ['~', '/home/tv'],
  ['~/a b', '/home/tv/a b'],
  ['file://~/a', '/home/tv/a'],
  ['file:///srv/a%20b', '/srv/a b'],
  ['', ''],
])('%j is %j', (typed, meant) => {
  vi.stubEnv('HOME', '/home/tv');
  expect(read(typed)).toBe(meant);
});

test.each([
  './~',
  'a~/b~',
  '/mnt/share$/a',
  'price$5',
  '100%/caf%C3%A9',
  "l'hôtel/a:b",
  'می\u200cرود',
])('the odd name %j is left alone', (typed) => expect(read(typed)).toBe(resolve(folder, typed)));

test.each([
  ['D:\temp\new', 'is a Windows path'],
  ['c:/data', 'is a Windows path'],
  ['\\\\server\\share', 'is a Windows path'],
  ['/srv\new', 'has the control character "\\n"'],
  ['my\\ data', 'has a backslash'],
  ['“/srv”', 'starts with the curly quote “'],
  ["'/srv'", "starts with the character '"],
  [' /srv', 'has a stray space'],
  ['\u202a/srv', 'has an invisible character (U+202A)'],
  ['/home/$USER/a', 'has the variable "$USER"'],
  ['~/${box}/a', 'has the variable "${box}"'],
  ['%APPDATA%/a', 'has the variable "%APPDATA%"'],
  ['%h/a', 'has the variable "%h"'],
  ['~tv/a', 'starts with "~tv"'],
  ['smb://server/a', 'is a URL'],
  ['file://server/a', 'is no URL of a local file'],
  ['/etc/ssl/*.pem', 'has the wildcard *'],
])('%j is refused', (typed, cause) => {
  expect(() => read(typed)).toThrow(`it ${cause}`);
});

test('~ needs a home', () => {
  vi.stubEnv('HOME', 'nowhere');
  expect(() => read('~/a')).toThrow('HOME names no folder');
});

test('what exists is taken by its name, and so is a plain name below it', () => {
  const name = fc.string({ unit: fc.constantFrom(...'aZ~$%*:\\\t "“{'), minLength: 1 });
  fc.assert(
    fc.property(name, (odd) => {
      const path = join(folder, 'made', odd);
      mkdirSync(path, { recursive: true });
      expect(readPath('it', odd, { folder: join(folder, 'made') })).toBe(path);
      expect(read(`${path}/new`)).toBe(`${path}/new`);
    }),
    { seed: 1 },
  );
});

test.each(['ipc://@$NAME', 'ipc://*', 'ipc://rpc', 'tcp://*:5555'])('%s stays', (endpoint) => {
  expect(readEndpoint('it', endpoint)).toBe(endpoint);
});
