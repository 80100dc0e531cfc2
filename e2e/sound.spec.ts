// The volume, muting and outputs, judged by what comes out of a real sound server.
import { existsSync, readFileSync } from 'node:fs';
import { ROOT } from '../scripts/launch.ts';
import type { Box } from './support/box.ts';
import { eventually, expect } from './support/fixtures.ts';
import { file } from './support/mullion-player.ts';
import { BLACK } from './support/pages.ts';
import { descendantsOf } from './support/processes.ts';
import type { Site } from './support/site.ts';
import { gainAt, test, tone, unpacked } from './support/sound-server.ts';
import { page, video } from './support/video.ts';

const set = (...settings: string[]) => settings.map((setting) => `--set=${setting}`);
/** Chromium and ALSA complain of a server that has gone. */
const CHROMIUM = /^chromium: /;
const RESTART = /starting again|^(chromium|weston): /;
/** Otherwise ALSA's plugin starts its stream anew whenever a busy machine makes the page late. */
const LENIENT = 'handle_underrun false';
const KEY_MUTE = 113;
/** Of the tone in the clip. */
const FILM = 0.8;

const serveFilm = (site: Site) =>
  site.route('/film.mp4', file(readFileSync(`${ROOT}build/clips/sound.mp4`)));

const audioServicesOf = (box: Box) =>
  descendantsOf(box.pidOf('electron')).filter(({ pid }) => {
    try {
      return readFileSync(`/proc/${pid}/cmdline`, 'utf8').includes('audio.mojom');
    } catch {
      return false;
    }
  });

const mixersOf = (box: Box) =>
  descendantsOf(box.launcher.process.pid!).filter(({ name }) => name.startsWith('mullion-mixer'));

test('the volume, its cap, the mute and the output are heard, and outlast a crash', async ({
  sound,
  start,
}) => {
  await sound.start();
  await sound.plug('hdmi', 'The TV');
  const box = await start(set('audio.max_volume=80'), {
    env: sound.env,
    logs: RESTART,
  });
  const { client } = box;
  expect(await client.getAudio()).toMatchObject({
    ...{ mixer: 'pulseaudio', volume: 80, maxVolume: 80, muted: false, fault: '' },
    ...{
      output: 'speakers',
      outputs: ['speakers', 'hdmi'],
      descriptions: [expect.any(String), 'The TV'],
    },
  });
  const events = await box.collect('SYSTEM_EV_AUDIO_CHANGED', 'SYSTEM_EV_STARTED');
  const told = (details: object) => eventually(() => events.at(-1)?.details).toMatchObject(details);
  await box.open(tone(0.5));
  await sound.hears('speakers', 0.5 * gainAt(80));

  await client.setVolume({ volume: 50 });
  await sound.hears('speakers', 0.5 * gainAt(50));
  await client.setMuted({ muted: true });
  await told({ volume: 50, muted: true });
  await sound.hears('speakers', 0);

  await sound.pactl('set-sink-mute', 'speakers', '0');
  await sound.pactl('set-sink-volume', 'speakers', '150%');
  await told({ volume: 80, muted: false });
  await sound.hears('speakers', 0.5 * gainAt(80));
  await sound.pactl('set-sink-volume', 'speakers', '60%');
  await told({ volume: 60 });

  await client.setAudioOutput({ name: 'hdmi' });
  await sound.hears('hdmi', 0.5 * gainAt(60));
  await sound.unplug('hdmi');
  await told({ output: 'speakers', outputs: ['speakers'] });
  await box.answers('setAudioOutput', { name: 'hdmi' }, 'ERR_INVALID_ID', /has "speakers"\.$/);

  // The output returns while nobody is there to see it.
  const browser = box.pidOf('electron');
  process.kill(browser, 'SIGSTOP');
  await sound.plug('hdmi');
  await sound.pactl('set-default-sink', 'speakers');
  process.kill(browser, 'SIGKILL');
  await eventually(() => events.map(({ data }) => data)).toContain('restored');
  await sound.hears('hdmi', 0.5 * gainAt(60));
});

test('one widget is silenced with its handed-off video, and needs no mixer for that', async ({
  sound,
  start,
  site,
}) => {
  await sound.start();
  const box = await start(set('video.player=builtin', 'audio.mute_hidden=true'), {
    logs: CHROMIUM,
    env: sound.env,
  });
  const { client } = box;
  const radio = await box.open(tone(0.1));
  const film = await box.open(site.page(page(video(`src="${serveFilm(site)}" autoplay loop`))));
  const audible = async () =>
    (await client.getScene()).windows.filter((one) => one.audible).map(({ id }) => id);
  await eventually(audible).toEqual([radio, film]);

  const events = await box.collect('SYSTEM_EV_WIDGET_AUDIO_CHANGED');
  await client.setMuted({ id: radio, muted: true });
  await sound.hears('speakers', FILM);
  await eventually(() => events.map(({ details }) => details)).toContainEqual({
    ...{ id: radio, muted: true, audible: false },
  });

  await client.setMuted({ id: radio, muted: false });
  await client.setMuted({ id: film, muted: true });
  await sound.hears('speakers', 0.1);
  expect(await box.window(film)).toMatchObject({ muted: true, audible: false });
  expect(await box.evaluate(film, '[v.muted, v.paused]')).toEqual([false, false]);

  await client.setMuted({ id: film, muted: false });
  await client.setVisibility({ id: radio, visible: false });
  await sound.hears('speakers', FILM);
  await client.setScreenPower({ on: false });
  await sound.hears('speakers', 0);
  expect(await audible()).toEqual([]);
  expect(mixersOf(box)).toEqual([]);
});

test('a server that starts late or dies gets the settings, and pages are heard on it', async ({
  sound,
  start,
}) => {
  const box = await start(set('audio.volume=70'), { env: sound.env, logs: CHROMIUM });
  const audio = () => box.client.getAudio();
  expect(await audio()).toMatchObject({ mixer: 'none', outputs: [] });
  await box.answers(
    'setVolume',
    { volume: 9 },
    'ERR_SYSTEM_ERROR',
    /no sound server.*no sound card/,
  );
  const id = await box.open(tone(0.5));
  await eventually(() => box.evaluate(id, 'context.currentTime')).toBeGreaterThan(0);

  async function isHeardOnNewServer() {
    const services = audioServicesOf(box);
    await sound.start();
    await eventually(audio).toMatchObject({ mixer: 'pulseaudio', volume: 70 });
    await eventually(() => services.filter(({ pid }) => existsSync(`/proc/${pid}`))).toEqual([]);
    await box.client.reload({ id });
    await sound.hears('speakers', 0.5 * gainAt(70));
  }
  await isHeardOnNewServer();
  await sound.kill();
  await eventually(audio).toMatchObject({ mixer: 'none' });
  await isHeardOnNewServer();
});

test("without a server, the remote's keys and the calls work ALSA's mixer", async ({
  sound,
  start,
  site,
}) => {
  await sound.start();
  await sound.plug('hdmi');
  // Only ALSA's plugin knows where the server is. A hook loads this, as one does /etc/asound.conf.
  const plugins = unpacked(/^libasound_module_ctl_pulse\.so$/);
  const devices = sound.write(
    'asound.conf',
    ['pcm', 'ctl']
      .flatMap((kind) => [
        plugins ? `${kind}_type.pulse.lib "${plugins}/libasound_module_${kind}_pulse.so"` : '',
        `${kind}.default { type pulse server "${sound.address}" device speakers }`,
        `${kind}.tv { type pulse server "${sound.address}" device hdmi ${kind === 'pcm' ? LENIENT : ''} hint.description "The TV" }`,
      ])
      .join('\n'),
  );
  sound.write('alsa.conf', `@hooks [ { func load files [ "${devices}" ] } ]`);
  const env = { ...sound.env, PULSE_SERVER: `unix:${sound.folder}/none` };
  const box = await start(set('audio.keys=true', 'audio.key_step=10'), { env, logs: CHROMIUM });
  const audio = () => box.client.getAudio();
  expect(mixersOf(box)).toEqual([]);
  await box.client.setAudioOutput({ name: 'tv' });
  // Web Audio plays only if ALSA has a real card.
  await box.open(site.page(`<audio src="${serveFilm(site)}" autoplay loop onerror="this.load()">`));

  await box.client.sendKeyEvent({ key: 'AudioVolumeDown' });
  await eventually(audio).toMatchObject({ mixer: 'alsa', volume: 90, outputs: ['default', 'tv'] });
  await sound.hears('hdmi', FILM * gainAt(90));
  await box.probe.plug();
  await box.probe.key(KEY_MUTE);
  await sound.hears('hdmi', 0);
  await eventually(audio).toMatchObject({ muted: true });
  await sound.pactl('set-sink-volume', 'hdmi', '50%');
  await eventually(audio).toMatchObject({ volume: 50, muted: true });

  // The indicator stays only a moment, so each look has a key of its own.
  const indicator = async () => (await box.picture()).boundsOfAllBut(BLACK);
  await eventually(async () => {
    await box.client.sendKeyEvent({ key: 'AudioVolumeDown' });
    return indicator();
  }).toEqual({ x: 233, y: 30, width: 334, height: 53 });
  await eventually(indicator).toBeUndefined();
});
