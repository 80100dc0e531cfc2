import { expect, test, vi } from 'vitest';
import { startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';
import { screen } from './index.ts';
import { parseOnHours } from './values.ts';

const MINUTE = 60_000;
const OFFICE = { 'screen.on_hours': parseOnHours('Mon-Fri 8:00-18:00') };

async function started(given = {}, { at = '2027-01-04T12:00', saved } = {}) {
  const core = await startCore(given, screen.settings);
  vi.setSystemTime(new Date(at));
  const running = await screen.start(core, core.config, saved);
  core.hooks.running.set('screen', running);
  running.open();
  return {
    ...core,
    running,
    isOn: () => core.store.scene.display.isOn,
    told: () => core.takeEvents(/POWER/).map((event) => event.replace(/^\S+ /, '')),
  };
}

test('off hides every page, the focused one too, and on shows them again', async () => {
  const box = await started({ 'screen.off_mode': 'black' });
  const { window } = await box.open();
  expect((await box.call('setScreenPower', { on: false })).code).toBe('SUCCESS');
  expect((await box.call('setScreenPower', { on: false })).code).toBe('INF_IGNORED');
  expect([window.isMapped, box.compositor.setPower.mock.lastCall]).toEqual([false, ['black', 0]]);
  await box.call('setScreenPower', { on: true });
  expect(window.isMapped).toBe(true);
  expect(box.takeEvents()).toEqual(
    ['false', 'true'].map((on) => `SCREEN_POWER_CHANGED ${on} call`),
  );
});

test('it goes off without input, which input, a video in sight and a cast each put off', async () => {
  const box = await started({ 'screen.off_after_ms': MINUTE });
  const { id } = await box.open();
  const watching = { video: false, cast: false };
  box.hooks.running.set('others', {
    playsMedia: async () => watching.video,
    keepsScreenOn: () => watching.cast,
  });
  await pass(50_000);
  box.compositor.emit('input');
  await pass(50_000);
  for (const what of ['video', 'cast']) {
    watching[what] = true;
    await pass(60 * MINUTE);
    watching[what] = false;
    await pass(59_000);
    expect(box.isOn()).toBe(true);
  }
  watching.video = true;
  await box.call('setVisibility', { id, visible: false });
  await pass(7000);
  expect(box.told()).toEqual(['false idle']);
});

test('the hours turn it on and off, and a call holds until they next do', async () => {
  const box = await started(OFFICE, { at: '2027-01-08T07:58:30' });
  expect(box.isOn()).toBe(false);
  await pass(1.5 * MINUTE);
  await box.call('setScreenPower', { on: false });
  await pass(11 * 60 * MINUTE);
  await box.call('setScreenPower', { on: true });
  await pass(70 * 60 * MINUTE);
  expect(box.told()).toEqual(['true schedule', 'false call', 'true call']);
  await pass(60 * MINUTE);
  expect(box.told()).toEqual(['false schedule']);
});

test('a clock that is set is followed within a minute', async () => {
  const box = await started(OFFICE, { at: '1970-01-01T00:00' });
  vi.setSystemTime(new Date('2027-01-04T12:00'));
  await pass(MINUTE);
  expect(box.isOn()).toBe(true);
});

test('another time zone is followed at once', async () => {
  const box = await started(OFFICE);
  vi.setSystemTime(new Date('2027-01-04T20:00'));
  box.running.onTimeZone();
  expect(box.told()).toEqual(['false schedule']);
});

test('a viewer who wakes it after hours has it until five minutes after the last input', async () => {
  const box = await started(OFFICE, { at: '2027-01-04T22:00' });
  box.compositor.emit('pressDropped');
  await pass(4 * MINUTE);
  box.compositor.emit('input');
  await pass(4 * MINUTE);
  expect(box.told()).toEqual(['true input']);
  await pass(MINUTE);
  expect(box.told()).toEqual(['false idle']);
});

test('after a crash a call still holds, but not over a change of hours meanwhile', async () => {
  const saved = (isDue) => ({ at: '2027-01-04T22:00', saved: { power: { cause: 'call', isDue } } });
  expect((await started(OFFICE, saved(false))).isOn()).toBe(true);
  expect((await started(OFFICE, saved(true))).isOn()).toBe(false);
});

test('the power key turns it off only if asked to, and not while it is intercepted', async () => {
  const box = await started({ 'screen.power_key': true });
  const power = async (...actions) => {
    for (const action of actions) await box.call('sendKeyEvent', { key: 'Power', action });
    return box.isOn();
  };
  expect(await power('down', 'down', 'down', 'up')).toBe(false);
  expect(await power('down', 'down', 'up')).toBe(true);
  box.config.screen.power_key = false;
  expect(await power('press')).toBe(true);
  await box.call('setScreenPower', { on: false });
  await box.call('interceptKeys', { keys: ['Power'] });
  expect(await power('press')).toBe(false);
});

test('without wake_on_input, input neither wakes it nor gets through', async () => {
  const box = await started({ 'screen.on': false, 'screen.wake_on_input': false });
  await box.open();
  const send = vi.spyOn(box.keySender, 'send');
  await box.call('sendKeyEvent', { key: 'a', modifiers: ['Control'] });
  await box.call('sendKey', { key: 13 });
  box.compositor.emit('pressDropped');
  expect((await box.call('clickCursorAbsolute', { x: 1, y: 1 })).code).toBe('INF_IGNORED');
  expect([box.isOn(), send.mock.calls]).toEqual([false, []]);
});

test('a reload applies what has changed, and leaves what a call has set', async () => {
  const box = await started({}, { at: '2027-01-04T22:00' });
  await box.call('setScreenBrightness', { percent: 40 });
  box.config.screen.on_hours = OFFICE['screen.on_hours'];
  await box.running.onReload();
  expect(box.compositor.setPower.mock.lastCall).toEqual(['down', 0.6]);
});
