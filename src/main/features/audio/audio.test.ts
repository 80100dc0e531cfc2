import { expect, test } from 'vitest';
import { startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';
import { audio } from './index.ts';

async function startAudio(given = {}) {
  const core = await startCore(given, audio.settings);
  const running = await audio.start(core, core.config);
  core.hooks.running.set('audio', running);
  return { ...core, running, changes: () => core.takeEvents(/AUDIO/) };
}

test('a muted widget is silent with its popups, and each change is told once', async () => {
  const core = await startAudio();
  const [other, { id, contents, widget }] = [await core.open(), await core.open()];
  contents.isAudible = true;
  contents.emit('audio-state-changed');
  await core.call('setMuted', { id, muted: true });
  await core.call('setMuted', { id, muted: true });
  const popup = await core.openPopup(widget, 'https://tv.test/popup');
  expect([other, { contents }, popup].map((one) => one.contents.isMuted)).toEqual([
    false,
    true,
    true,
  ]);
  await core.call('setMuted', { id, muted: false });
  expect(core.changes()).toEqual(
    ['false true', 'true false', 'false true'].map(
      (state) => `WIDGET_AUDIO_CHANGED ${id} ${state}`,
    ),
  );
  expect(core.running.save()).toBeUndefined();
});

test("a page stays silent while another feature has a reason, and a player's sound counts", async () => {
  const core = await startAudio();
  const { id, widget, placed } = await core.open();
  core.sounds.noteHandedOff(widget, true);
  core.sounds.silence(widget, 'playlist', true);
  for (const muted of [true, false]) await core.call('setMuted', { id, muted });
  expect(core.sounds.describe(placed())).toEqual({ muted: false, audible: false });
  core.sounds.silence(widget, 'playlist', false);
  expect(core.sounds.describe(placed())).toEqual({ muted: false, audible: true });
});

test('mute_hidden silences what is hidden or covered, from the reload that sets it', async () => {
  const core = await startAudio();
  const widgets = [
    await core.open(),
    await core.open({ background: 'black' }),
    await core.open({ visible: false }),
    await core.open({ workspace: 2 }),
    await core.open({ opacity: 0 }),
  ];
  const muted = () => widgets.map(({ contents }) => Number(contents.isMuted)).join('');
  expect(muted()).toBe('00000');
  core.config.audio.mute_hidden = true;
  await core.running.onReload();
  expect(muted()).toBe('10111');
  await core.call('setOpacity', { id: widgets[1].id, opacity: 254 });
  expect(muted()).toBe('00111');
  expect(core.running.save()).toBeUndefined();
});

test('while the screen is off every page is silent, a new one too', async () => {
  const core = await startAudio();
  const power = (isOn: boolean) =>
    void core.store.change((scene) => ({ ...scene, display: { ...scene.display, isOn } }));
  const old = await core.open();
  power(false);
  const { contents } = await core.open();
  expect([old.contents.isMuted, contents.isMuted]).toEqual([true, true]);
  power(true);
  await pass();
  expect([old.contents.isMuted, contents.isMuted]).toEqual([false, false]);
});

test.each([
  ['setVolume', { volume: 101 }, 'ERR_VALUE_OUTOFRANGE', /from 0 to 100, not 101/],
  ['setVolume', { volume: -1 }, 'ERR_VALUE_OUTOFRANGE', /not -1/],
  ['setMuted', { muted: true, id: 0 }, 'ERR_INVALID_ID', /id 0 is no open widget/],
  ['setAudioOutput', { name: 'é'.repeat(128) }, 'ERR_VALUE_OUTOFRANGE', /255 bytes/],
])('%s refuses %j without starting the mixer', async (name, request, code, message) => {
  const core = await startAudio();
  expect(await core.call(name, request)).toEqual({ code, message: expect.stringMatching(message) });
  expect(core.running.save()).toBeUndefined();
});
