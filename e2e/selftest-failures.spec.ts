// mullion selftest fails where Electron misbehaves, a person says no, or Mullion cannot start.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKS } from '../src/selftest/checks/index.ts';
import { copyWith } from './support/altered-copy.ts';
import { eventually, expect } from './support/fixtures.ts';
import { descendantsOf, isRunning, run } from './support/processes.ts';
import { test } from './support/selftest.ts';

/** Makes this Electron misbehave as another release might, without a word. */
const FAULTS = `{
  const { app } = require('electron');
  app.commandLine.appendSwitch('disable-software-rasterizer');
  const append = app.commandLine.appendSwitch;
  app.commandLine.appendSwitch = (name, ...value) =>
    name === 'disable-blink-features' || append(name, ...value);
  app.on('session-created', (session) => {
    session.clearData = session.clearStorageData = async () => {};
    session.webRequest.onBeforeRequest = () => {};
  });
  app.on('web-contents-created', (_event, { debugger: connection }) => {
    const send = connection.sendCommand.bind(connection);
    const pretend = ({ state }) => send('Runtime.evaluate', {
      expression: 'document.dispatchEvent(new Event("' + (state === 'frozen' ? 'freeze' : 'resume') + '"))',
    });
    connection.sendCommand = (method, ...rest) =>
      method === 'Page.setWebLifecycleState' ? pretend(...rest) : send(method, ...rest);
  });
}`;

test('seven broken behaviours fail their own lines, and no other', async ({ selftest, folder }) => {
  test.slow();
  const [copy] = copyWith(join(folder, 'copy'), FAULTS);
  const args = ['--json', '--renderer=software', '--size=640x480', '--set=screen.frame_wait_ms=1'];
  // With no wait for a frame, whether a shown widget has drawn at once is a matter of luck.
  const names = CHECKS.map(({ name }) => name).filter((name) => name !== 'hiding');
  const { status, stdout } = await selftest([...args, ...names], {}, copy).result();
  const { passed, checks } = JSON.parse(stdout);
  const failed = checks.filter(({ result }) => result === 'failed');
  expect(Object.fromEntries(failed.map(({ name, seen }) => [name, seen]))).toEqual({
    resize: expect.stringMatching(/^a change before that$|^next, .* blue 100x60 at 130,170$/),
    webgl: 'none',
    video: 'Chromium fetched it',
    permissions: expect.stringContaining('window.EyeDropper'),
    'url-lists': 'a denied one fetched',
    erasing: 'after, cookie, localStorage, IndexedDB, cache',
    freezing: expect.stringMatching(/^scripts run while frozen: [1-9]/),
  });
  expect([status, passed, checks.length]).toEqual([1, false, names.length + 1]);
});

test('--watch takes an answer from the terminal, or from a real key', async ({
  selftest,
  xvfb,
}) => {
  const env = { DISPLAY: xvfb };
  const running = selftest(['--backend=x11', '--size=800x600', '--watch', 'planes', 'sound'], env);
  await eventually(() => running.stderr).toContain('a steady green?');
  running.child.stdin.write('perhaps\nY\n');
  await eventually(() => running.stderr).toContain('Do you hear');
  const focus = ['search', '--sync', '--class', 'weston', 'windowfocus', '--sync'];
  await run('xdotool', [...focus, 'key', 'n'], env);
  expect(await running.ended).toBe(1);
  expect(running.stderr).toContain('\nType y or n.\n');
  expect(running.stdout).toMatch(
    /^passed +planes .* the answer yes\.\nFAILED +sound .* the answer no\.$/m,
  );
});

test('a start that fails is a failed line with its log, and a wrong command line is no test', async ({
  selftest,
  folder,
}) => {
  const broken = await selftest([], { MULLION_WESTON: '/bin/false' }).result();
  expect(broken.status).toBe(1);
  expect(broken.stdout).toMatch(
    /^FAILED +start .*status 1\.\n +mullion: error: Weston did not start/m,
  );

  for (const [flag, words] of [
    ['--backend=tv', '--backend must be'],
    ['--set=keyboard.enabld=true', 'Did you mean keyboard.enabled'],
    ['opacty', 'there is no check "opacty"'],
  ]) {
    const stderr = expect.stringContaining(words);
    expect(await selftest([flag]).result()).toEqual({ status: 2, stdout: '', stderr });
  }
  expect(readdirSync(folder)).toEqual([]);
});

test('a browser that dies fails its check with the cause', async ({ selftest }) => {
  const running = selftest(['--json', '--watch', 'sound']);
  await eventually(() => running.stderr).toContain('Do you hear');
  const launcher = descendantsOf(running.child.pid!).find(({ name }) => name === 'mullion')!;
  process.kill(descendantsOf(launcher.pid).find(({ name }) => name === 'electron')!.pid, 'SIGKILL');
  expect(await running.ended).toBe(1);
  expect(JSON.parse(running.stdout).checks[1]).toMatchObject({
    result: 'failed',
    seen: expect.stringContaining('was lost'),
    log: expect.arrayContaining([expect.stringContaining('has ended with status 137')]),
  });
});

test('an interrupted self-test leaves no process and no file', async ({ selftest, folder }) => {
  const running = selftest(['--watch', 'sound']);
  await eventually(() => running.stderr).toContain('Do you hear');
  const processes = descendantsOf(running.child.pid!);
  expect(processes.map(({ name }) => name)).toContain('weston');
  running.child.kill('SIGINT');
  expect(await running.ended).toBe(130);
  expect(running.stdout).not.toContain('FAILED');
  await eventually(() => processes.filter(({ pid }) => isRunning(pid))).toEqual([]);
  // PulseAudio's library makes a folder in XDG_RUNTIME_DIR.
  expect(readdirSync(folder).filter((name) => name !== 'pulse')).toEqual([]);
});
