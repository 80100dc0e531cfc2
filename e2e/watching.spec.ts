// The log, systemd's readiness, and the watchdogs.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, expect, test } from './support/fixtures.ts';
import { field, RED, solid } from './support/pages.ts';

const SYSTEMD = `import socket, sys
listener = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
listener.bind(sys.argv[1])
print('listening', flush=True)
while True: print(listener.recv(4096).decode(), flush=True)`;

test("in JSON each line is one record, with no secret and with a page's words on one line", async ({
  start,
  site,
}) => {
  const settings = ['level=debug', 'format=json', 'console=true'];
  const box = await start(
    settings.flatMap((setting) => ['--set', `log.${setting}`]),
    { logs: /^\{/ },
  );
  const url = site.page(solid(RED, field())).replace('//', '//user:s3cret@');
  const id = await box.open(`${url}?token=s3cret`);
  for (const utf8Char of 'ßßß') await box.client.sendUTF8Char({ utf8Char });
  await box.client.call('sendKeyEvent', { key: 's3cret' });
  await box.evaluate(id, 'document.cookie = "a=s3cret"; console.log("one\\ntwo\\x1b[2J")');
  await eventually(() => box.launcher.output).toContain('two');
  const started = await box.collect('SYSTEM_EV_STARTED');
  process.kill(box.pidOf('electron'), 'SIGKILL');
  await eventually(() => started.length).toBe(1);
  await box.launcher.stop();

  expect(box.launcher.output).not.toMatch(/s3cret|ß/);
  const lines = box.launcher.output
    .trim()
    .split('\n')
    .filter((line) => !line.startsWith('Mullion is ready'));
  const records = lines.map((line) => JSON.parse(line));
  for (const { time } of records) expect(Date.parse(time)).not.toBeNaN();
  expect(records.map(({ level, message }) => `${level} ${message}`)).toEqual(
    expect.arrayContaining([
      `info Widget 1 has loaded ${site.url('')}`,
      'info Widget 1 says: one\\u000atwo\\u001b[2J',
      expect.stringMatching(/^debug sendKeyEvent: ERR_INVALID_KEY in/),
      'error The browser has ended with status 137; starting again.',
    ]),
  );
});

test('systemd hears that it is ready, and both watchdogs that it lives', async ({
  start,
  program,
  folder,
}) => {
  const socket = join(folder, 'notify');
  const systemd = program('/usr/bin/python3', ['-c', SYSTEMD, socket]);
  await eventually(() => systemd.stdout).toContain('listening');
  const device = join(folder, 'a watchdog');
  writeFileSync(device, '');
  await start(['--set', `recovery.watchdog_device=${device}`], {
    env: { NOTIFY_SOCKET: socket, WATCHDOG_USEC: '2000000' },
  });
  await eventually(() => systemd.stdout).toMatch(/READY=1.*WATCHDOG=1.*WATCHDOG=1/s);
  await eventually(() => readFileSync(device, 'utf8')).toMatch(/^\.+$/);
});
