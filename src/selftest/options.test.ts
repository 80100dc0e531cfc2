import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readOptions } from './options.ts';

const read = (...args: string[]) => readOptions(args, ['webgl', 'video']);

test("the launcher's flags are passed on, and the last of a setting counts", () => {
  const options = read(
    'video',
    '--size',
    '800x480',
    '--set',
    ' a.b = 1',
    '--set=a.b=x=y',
    '--json',
  );
  expect(options).toMatchObject({ flags: ['--size=800x480'], names: ['video'], json: true });
  expect([...options.settings]).toEqual([['a.b', 'x=y']]);
  expect([read().timeoutMs, read('--timeout=600').timeoutMs]).toEqual([15_000, 600_000]);
});

test.each([
  [['sound'], /no check "sound"; the checks are webgl, video/],
  [['--timeout=0'], /from 1 to 600/],
  [['--timeout=601'], /from 1 to 600/],
  [['--timeout=1e2'], /from 1 to 600/],
  [['--set=keyboard'], /needs section.key=value/],
  [['--set=rpc.secret_key_file=key'], /sets "rpc.secret_key_file" by itself/],
  [['--data-dir=/var/lib/mullion'], /^unknown option "--data-dir"$/],
  [['--size=320x200'], /240x240 or more, not "320x200"/],
  [['--config=box.toml'], /--config/],
])('%j is refused', (args, message) => {
  expect(() => read(...args)).toThrow(message);
});

test("no spelling of storage.data_dir gets a user's data erased", () => {
  const space = fc.string({ unit: fc.constantFrom(' ', '\t', '\n', '\u00a0'), maxLength: 3 });
  fc.assert(
    fc.property(space, space, fc.string(), (before, after, path) => {
      expect(() => read(`--set=${before}storage.data_dir${after}=${path}`)).toThrow(/by itself/);
    }),
    { seed: 1 },
  );
});
