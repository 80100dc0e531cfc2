// The supervisor under AddressSanitizer, with the real Weston and a stand-in for the browser.
import { execFileSync } from 'node:child_process';
import { closeSync, openSync, readdirSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/launch.ts';
import { copyWithStandIn } from './support/altered-copy.ts';
import { test as base, eventually, expect } from './support/fixtures.ts';
import { descendantsOf, isRunning, run } from './support/processes.ts';

const SANITIZED = `${ROOT}build/client-address/supervisor`;

const test = base.extend({
  supervise: async ({ launch, folder }, use) => {
    const command = copyWithStandIn(
      folder,
      `exec /usr/bin/python3 ${ROOT}e2e/support/stand-in-browser.py ${folder}`,
    );
    execFileSync('mkfifo', [join(folder, 'commands')]);
    const commands = openSync(join(folder, 'commands'), 'r+');

    await use(async ({ env = {}, before = '' } = {}) => {
      const launcher = launch([], {
        command: ['sh', '-c', `${before}\nexec "$0" "$@"`, ...command],
        env: { MULLION_SUPERVISOR: `${SANITIZED}/mullion-supervisor`, ...env },
      });
      const streams = { stdout: '', stderr: '' };
      for (const name of ['stdout', 'stderr'] as const)
        launcher.process[name]!.on('data', (text) => (streams[name] += text));
      const linesOf = (text: string) => text.split('\n').slice(0, -1);
      const reports = () => linesOf(streams.stdout).map((line) => JSON.parse(line));
      const browsers = () => reports().filter(({ greeting }) => greeting);
      const runDir = () => readdirSync(folder).find((name) => name.startsWith('mullion.'))!;
      const processes = () => descendantsOf(launcher.process.pid!);
      const order = (statement: string) => writeSync(commands, `${statement}\n`);

      await eventually(browsers).toHaveLength(1);
      return {
        launcher,
        processes,
        browsers,
        order,
        log: () => linesOf(streams.stderr),
        file: (name: string) => readFileSync(join(folder, runDir(), name), 'utf8'),
        weston: () => processes().find(({ name }) => name === 'weston')!.pid,
        /** Waits until the browser has run the statement. */
        async does(statement: string) {
          const { length } = reports();
          order(`${statement}; report()`);
          await eventually(() => reports().length).toBeGreaterThan(length);
        },
        /** Gives the browser that follows the fault. */
        async after(fault: () => unknown) {
          const { length } = browsers();
          fault();
          await eventually(browsers).toHaveLength(length + 1);
          return browsers().at(-1);
        },
      };
    });
    closeSync(commands);
  },
});

test('its rules and its log pass their unit tests @smoke', async () => {
  for (const name of ['test-rules', 'test-log'])
    expect(await run(`${SANITIZED}/${name}`, [ROOT])).toMatchObject({ status: 0, stderr: '' });
});

test('each restart has its cause, ends the right part, and leaves nothing', async ({
  supervise,
}) => {
  const { launcher, does, order, after, weston, processes, log, file } = await supervise({
    before: 'setsid tail -f /dev/null >/dev/null 2>&1 &',
  });
  const pidsOf = (wanted) => processes().flatMap(({ name, pid }) => (name === wanted ? [pid] : []));
  await eventually(() => pidsOf('tail')).toHaveLength(1);
  const [stranger] = pidsOf('tail');
  const first = weston();
  try {
    await does('get_ready(); leave(); leave(start_new_session=True)');
    await eventually(() => pidsOf('sleep')).toHaveLength(2);
    const left = pidsOf('sleep');
    for (const pid of left) process.kill(pid, 'SIGSTOP');
    await after(() => order('os._exit(3)'));
    await eventually(() => left.filter(isRunning)).toEqual([]);
    // What was started before Mullion is not its own.
    expect(isRunning(stranger)).toBe(true);
  } finally {
    process.kill(stranger);
  }

  await after(() => order(`tell(b'restart browser A "page"\\n\\xff is stuck')`));
  expect(weston()).toBe(first);
  const third = await after(() => order(`tell('stable'); tell('restart weston No picture')`));
  expect(isRunning(first)).toBe(false);
  expect(third.greeting.failures).toBe(1);

  // Neither is reaped before both have ended.
  const both = [weston(), third.pid];
  launcher.process.kill('SIGSTOP');
  for (const pid of both) process.kill(pid, 'SIGKILL');
  await eventually(() => both.filter(isRunning)).toEqual([]);
  await after(() => launcher.process.kill('SIGCONT'));

  // The browser ends, and the Weston that it leaves is stuck.
  process.kill(weston(), 'SIGSTOP');
  const { greeting } = await after(() => order(`tell('ready 250 1000'); os._exit(1)`));

  const causes = [
    'The browser has ended with status 3',
    'A "page"\ufffd is stuck',
    'No picture',
    'Weston has ended',
    'Weston has hung',
  ];
  expect(greeting).toMatchObject({ failures: 3, restarts: causes.map((cause) => ({ cause })) });
  const toLine = ({ time, cause }) => `${new Date(time).toISOString().slice(0, 19)}Z ${cause}\n`;
  expect(file('restarts')).toBe(greeting.restarts.map(toLine).join(''));
  const kept = file('log');
  expect(await launcher.stop()).toBe(0);
  const own = (lines) => lines.filter((line) => line.startsWith('mullion'));
  expect(own(log())).toEqual(causes.map((cause) => `mullion: error: ${cause}; starting again.`));
  expect(own(kept.split('\n'))).toEqual(own(log()));
});

test('a box that stood still has not hung, and a killed supervisor leaves no stopped process', async ({
  supervise,
}) => {
  const { launcher, does, processes, browsers, file } = await supervise();
  await does('get_ready(5000); leave(); say(b"ready")');
  await eventually(() => file('log')).toContain('ready');
  const all = [launcher.process.pid!, ...processes().map(({ pid }) => pid)];
  for (const pid of all) process.kill(pid, 'SIGSTOP');
  // The time is the fault here. The supervisor is the first to go on, and finds no heartbeat.
  await new Promise((resolve) => setTimeout(resolve, 5500));
  for (const pid of all) process.kill(pid, 'SIGCONT');
  await does('tell("ready 250 600000"); say(b"still here")');
  await eventually(() => file('log')).toContain('still here');
  expect([browsers().length, file('restarts')]).toEqual([1, '']);

  for (const pid of all.slice(1)) process.kill(pid, 'SIGSTOP');
  launcher.process.kill('SIGKILL');
  await eventually(() => all.filter(isRunning)).toEqual([]);
});

test('no bytes break the JSON log, and neither a flood nor a stuck reader stops restarts', async ({
  supervise,
}) => {
  const { launcher, does, order, after, log, file } = await supervise();
  await does(`tell('log json info'); get_ready(); import random; random.seed(1)`);
  await does('[say(random.randbytes(300)) for _ in range(2000)]');

  launcher.process.stderr!.pause();
  await does(`[say(b'mullion: info: %d ' % n + b'x' * 900) for n in range(4000)]`);
  await after(() => order('os._exit(1)'));
  // One file may become the other meanwhile.
  await expect(() => {
    const kept = [file('log.old'), file('log')];
    expect(kept.join('')).toMatch(/"3999 x.*has ended with status 1/s);
    for (const text of kept) expect(Buffer.byteLength(text)).toBeLessThanOrEqual(65_536);
  }).toPass({ timeout: 25_000 });

  launcher.process.stderr!.resume();
  const dropped = (source) => `"source":"${source}","message":"\\d+ lines dropped"`;
  for (const source of ['chromium', 'mullion'])
    await eventually(() => log().join('\n')).toMatch(new RegExp(dropped(source)));
  expect(await launcher.stop()).toBe(0);
  const ofChromium = log()
    .filter((line) => !line.startsWith('weston: '))
    .map((line) => JSON.parse(line))
    .filter(({ source }) => source === 'chromium');
  expect(ofChromium.length).toBeLessThan(1000);
});

test('systemd and the hardware watchdog are fed, and told of a clean stop', async ({
  supervise,
  program,
  folder,
}) => {
  const listen = `import socket, sys
listener = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
listener.bind('\\0' + sys.argv[1])
print('listening', flush=True)
while True: print(listener.recv(4096).decode(), flush=True)`;
  const systemd = program('/usr/bin/python3', ['-c', listen, folder]);
  await eventually(() => systemd.stdout).toContain('listening');
  const { launcher, order, after, browsers, log } = await supervise({
    env: { NOTIFY_SOCKET: `@${folder}`, WATCHDOG_USEC: '4000000' },
  });
  expect(browsers()[0].variables).not.toContain('NOTIFY_SOCKET');
  expect(systemd.stdout).not.toContain('READY');

  const device = join(folder, 'watchdog');
  for (const [path, why] of [
    [device, 'No such file or directory'],
    ['/dev/null', 'It is no watchdog'],
  ]) {
    order(`get_ready(device='${path}')`);
    await eventually(log).toContain(
      `mullion: error: recovery.watchdog_device: ${path} cannot be used, and is not fed. ${why}.`,
    );
  }
  writeFileSync(device, '');
  const fed = () => readFileSync(device, 'utf8');
  order(`get_ready(device='${device}')`);
  await eventually(fed).toMatch(/^\.+$/);
  await after(() => order('os._exit(1)'));
  const { length } = fed();
  await eventually(() => fed().length).toBeGreaterThan(length);

  expect(await launcher.stop()).toBe(0);
  expect(fed()).toMatch(/^\.+V$/);
  await eventually(() => systemd.stdout).toMatch(
    /READY=1.*STATUS=The browser has ended with status 1.*STOPPING=1/s,
  );
  expect(systemd.stdout).toMatch(/WATCHDOG=1.*WATCHDOG=1/s);
});
