// bin/log.sh and its table, fed with lines as Weston and Chromium print them.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from './launch.ts';

interface Options {
  /** What the main process has written of log.format and log.level. */
  settings?: string;
  /** Runs before the filter. */
  prelude?: string;
}

function filter(source: string, lines: string[], options: Options = {}): string[] {
  const { settings = 'text warning', prelude = '' } = options;
  const run = mkdtempSync(join(tmpdir(), 'mullion-log-'));
  onTestFinished(() => {
    rmSync(run, { recursive: true });
  });
  writeFileSync(join(run, 'format'), `${settings}\n`);
  const script = `. "$root/bin/log.sh"\n${prelude}\nfilter_log ${source}`;
  const { stderr } = spawnSync('sh', ['-uc', script], {
    env: { PATH: process.env.PATH, root: ROOT, run, socket: '', verbose: '' },
    input: `${lines.join('\n')}\n`,
    encoding: 'utf8',
  });
  return stderr.split('\n').slice(0, -1);
}

const chromium = (text: string): string => `[71:0101/120000.000000:ERROR:${text}`;

const LINES = [
  ['weston', 'debug', '[12:00:00.000] Loading module'],
  ['weston', 'debug', '[12:00:00.000] libwayland: unable to lock lockfile /run/wayland-1.lock'],
  ['weston', 'debug', '               GL_KHR_no_error GL_KHR_debug'],
  ['weston', 'error', '[12:00:00.000] fatal: no compositor backend'],
  ['weston', 'error', '[12:00:00.000] Failed to load module'],
  ['chromium', 'debug', chromium('bus.cc(407)] Failed to connect to the bus')],
  ['chromium', 'debug', '(electron:71): Gtk-WARNING **: no theme'],
  ['chromium', 'debug', chromium('ffmpeg_common.cc(1)] Unsupported pixel format: -1')],
  ['chromium', 'warning', chromium('ffmpeg_common.cc(1)] Unsupported pixel format: -12')],
  ['chromium', 'warning', 'a line that only mentions bus.cc, * and $HOME'],
] as const;

test.each(LINES)('%s has the level %s for "%s"', (source, level, line) => {
  const record = `${source}: ${level}: ${line}`;
  expect(filter(source, [line])).toEqual(level === 'debug' ? [] : [record]);
  expect(filter(source, [line], { settings: 'text debug' })).toEqual([record]);
  expect(filter(source, [line], { prelude: 'verbose=1' })).toEqual([record]);
});

test('every rule has a known source and level, and a pattern', () => {
  const table = readFileSync(`${ROOT}bin/log-levels.txt`, 'utf8');
  for (const rule of table.split('\n').filter((line) => /^[^#]/.test(line)))
    expect(rule).toMatch(/^(weston|chromium) +(error|warning|debug|as-is) +\S/);
});

test("the main process's records pass unchanged, and empty lines do not pass", () => {
  const records = ['mullion: info: opened', '{"level":"info","source":"mullion"}'];
  expect(filter('chromium', ['', ...records])).toEqual(records);
});

test('a URL is cut down to its host, in a debug line too', () => {
  const line = (url: string): string => chromium(`bus.cc(1)] at ${url} now`);
  const logged = filter('chromium', [line('https://me:secret@example.test/a?token')], {
    settings: 'text debug',
  });
  expect(logged).toEqual([`chromium: debug: ${line('https://example.test')}`]);
});

test.each([
  ['debug', ['weston: debug: one', 'weston: debug: two', 'weston: debug: three']],
  ['info', []],
])('debug lines wait until log.level is known to be %s', (level, logged) => {
  const prelude = `inspect_weston_line() { [ "$1" != three ] || echo text ${level} >"$run/format"; }`;
  expect(filter('weston', ['one', 'two', 'three'], { settings: 'text', prelude })).toEqual(logged);
});

test('in JSON, each line is one object', () => {
  const logged = filter('weston', ['plain', 'a "quote"', 'a \\', 'a\ttab'], {
    settings: 'json debug',
  });
  expect(logged.map((line) => JSON.parse(line) as unknown)).toEqual(
    ['plain', 'a "quote"', 'a \\', 'atab'].map((message) => ({
      time: expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:]{8}Z$/) as unknown,
      level: 'debug',
      source: 'weston',
      message,
    })),
  );
});

test('an ordinary line needs no other program', () => {
  const lines = ['hidden, with https://example.test/path', 'an error'];
  expect(filter('weston', lines, { prelude: 'PATH=/nowhere' })).toEqual([
    'weston: error: an error',
  ]);
});
