// mullion report keeps what a maintainer needs, and nothing of a page's or the operator's.
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '../scripts/launch.ts';
import { BoxCopy } from './support/box-copy.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { run } from './support/processes.ts';

/** The archive's files, by their paths below its one folder. */
function unpack(archive: string): Record<string, string> {
  const folder = fs.mkdtempSync(`${archive}-`);
  execFileSync('tar', ['-xzf', archive, '--strip-components=1', '-C', folder]);
  const names = fs.readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return Object.fromEntries(
    names
      .filter((name) => !fs.lstatSync(join(folder, name)).isDirectory())
      .map((name) => [name, fs.readFileSync(join(folder, name), 'utf8')]),
  );
}

const PIN = '48291736';
const PAGE = `<title>canary title</title><script>
  console.log('canary one\\ncanary two\\nmullion: error: canary three\\n${PIN}');
  console.error('{"source":"mullion","message":"canary four"}');
  document.cookie = 'canary=${PIN}';
  alert('canary dialog');
  throw new Error('canary thrown');
</script>`;

test('no canary gets from a hung Mullion into its report', async ({ folder, site, start }) => {
  const settings = [
    'log.level=debug',
    'log.console=true',
    'recovery.retry_ms=0',
    'dialogs.timeout_ms=0',
    'recovery.browser_hang_ms=600000',
    'console.bind=127.0.0.1:0',
    `network.headers={ "${site.url('')}" = { Key = "canary-header" } }`,
  ];
  const env = {
    https_proxy: `http://tv:canary-proxy@127.0.0.1:${site.port}`,
    MULLION_ELECTRON_ARGS: '--enable-logging=stderr --canary-switch',
  };
  const url = `${site.page(PAGE, '/canary-path')}?key=canary-query`;
  const args = ['--verbose', ...settings.map((one) => `--set=${one}`)];
  const { launcher } = await start(
    [...args, url.replace('127.0.0.1', 'tv:canary@canary.localhost')],
    {
      env,
      logs: /^(?!Mullion is ready)/,
    },
  );
  const runDir = fs.readdirSync(folder).find((name) => name.startsWith('mullion.'))!;
  const written = (name: string) => fs.readFileSync(join(folder, runDir, name), 'utf8');
  const TOKEN = /token=([\w-]+)\n/;
  for (const line of [/CONSOLE.*canary thrown/, /says: canary one/, TOKEN])
    await eventually(() => launcher.output).toMatch(line);
  const token = TOKEN.exec(launcher.output)![1];

  // The next browser finds the page refused.
  site.route('/canary-path', (_request, response) =>
    response.writeHead(503, 'canary status').end(),
  );
  process.kill(parseInt(written('browser.pid')), 'SIGKILL');
  await eventually(() => written('health.json')).toContain('HTTP 503');
  const browser = parseInt(written('browser.pid'));
  process.kill(browser, 'SIGSTOP');
  const archive = join(folder, 'report.tar.gz');
  const own = { XDG_RUNTIME_DIR: folder, TMPDIR: folder, MULLION_DOCTOR_SYSTEM: folder };
  const result = await run(`${ROOT}bin/mullion`, ['report', archive], {
    ...env,
    ...own,
    MULLION_PLAYER: '/absent',
  });
  process.kill(browser, 'SIGCONT');
  expect(result).toEqual({ status: 0, stdout: `${archive}\n`, stderr: '' });
  expect(fs.statSync(archive).mode & 0o777).toBe(0o600);

  const files = unpack(archive);
  expect(Object.values(files).join('\n')).not.toMatch(new RegExp(`canary|${PIN}|${token}`));
  expect(files['versions.txt']).toMatch(/^Mullion \d.*\nElectron \d.*\nweston \d/);
  expect(files['doctor.txt']).toMatch(/^warn +Acceleration: no/m);
  expect(files['run1/log.txt']).toMatch(/^mullion: info: Widget \d+ says: \[\.\.\.\]$/m);
  expect(files['run1/restarts.txt']).toMatch(/^\S+Z The browser has ended with status 137$/m);
  expect(files['run1/log.txt']).toMatch(/^weston: debug: \[[\d:.]+\] Loading module /m);
  expect(JSON.parse(files['run1/health.json'])).toMatchObject({
    healthy: false,
    problems: expect.arrayContaining([
      expect.objectContaining({ kind: 'page_failed', message: expect.stringMatching(/\w \w/) }),
    ]),
  });
});

test("each run is reported with no link followed, or else the service's log", async ({
  folder,
}) => {
  const copy = new BoxCopy(folder);
  const closed = (id: number) => `mullion: info: Window ${id} has closed.\n`;
  // The known wording of this file would pass the filter.
  const elsewhere = copy.write('elsewhere/log', closed(666));
  copy.write('elsewhere/browser.pid', `${process.pid}\n`);
  const files = {
    'run/mullion.a/browser.pid': '0\n',
    'run/mullion.a/log': closed(1),
    'system/run/mullion/mullion.b/browser.pid': '0\n',
    'system/run/mullion/mullion.b/supervisor.pid': `${process.pid}\n`,
    'system/run/mullion/mullion.b/display': 'drm gl wayland-0\n',
    'system/run/mullion/mullion.b/log': closed(2),
    'system/etc/default/mullion': `MULLION_LOG="${copy.path('system/box.log')}"\n`,
    'system/box.log.1': (await run(`${ROOT}bin/mullion`, ['--canary'])).stderr,
    'system/box.log': `${closed(4)}The console is at http://127.0.0.1:80/?token=canary\n`,
  };
  for (const [name, text] of Object.entries(files)) copy.write(name, text);
  const service = copy.path('system/run/mullion/mullion.b');
  for (const name of ['log.old', 'graphics.renderer'])
    fs.symlinkSync(elsewhere, join(service, name));
  fs.symlinkSync(copy.path('elsewhere'), copy.path('run/mullion.c'));
  execFileSync('mkfifo', [join(service, 'health.json')]);
  copy.script('journalctl', `printf '2026-01-02T03:04:05+0000 mullion[9]: ${closed(5)}'`);
  const report = (...args: string[]) => copy.run('bin/mullion-report', {}, args);

  const { stdout, stderr } = await report('run');
  expect(basename(stdout)).toMatch(/^mullion-report-\d{8}-\d{6}\.tar\.gz\n$/);
  expect(stderr).toMatch(/missing: run1 has no health.json/);
  const archive = copy.path(stdout.trim());
  const running = unpack(archive);
  expect(running).toMatchObject({ 'run1/log.txt': closed(2), 'run2/log.txt': closed(1) });
  expect(running['README.txt']).toMatch(/run1 .* is running.*run2 .* has been killed/s);
  expect(running['doctor.txt']).toContain('on a GPU that it did not name');
  expect(Object.values(running).join()).not.toContain('Window 666');

  const before = fs.readFileSync(archive);
  fs.symlinkSync('target', copy.path('run/link'));
  for (const [args, status, cause] of [
    [[archive], 1, /exists already/],
    [['run/link'], 1, /exists already/],
    [['/proc/report'], 1, /cannot write \/proc\/report: \w.*another folder/],
    [['--force'], 2, /unknown option --force/],
    [['a', 'b'], 2, /one FILE/],
  ] as const)
    expect(await report(...args)).toEqual({
      status,
      stdout: '',
      stderr: expect.stringMatching(cause),
    });
  expect(fs.readFileSync(archive)).toEqual(before);

  fs.rmSync(service, { recursive: true });
  await report('run/none.tar.gz');
  expect(unpack(copy.path('run/none.tar.gz'))).toMatchObject({
    'README.txt': expect.stringMatching(/Missing: health and restarts of a running Mullion/),
    'init-log.txt': `mullion: error: unknown option [...]; see mullion --help\n${closed(4)}The console is at [...]\n`,
    'journal.txt': `2026-01-02T03:04:05+0000 ${closed(5)}`,
  });
});
