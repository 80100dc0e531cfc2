// Text and audio tracks of a handed-off video. The test is the player.
import { writeFileSync } from 'node:fs';
import { eventually, expect, test } from './support/fixtures.ts';
import { GREEN } from './support/pages.ts';
import { record, stages } from './support/recording.ts';
import { CLIP, collectVideoEvents, roughly, serveClips, video } from './support/video.ts';

const EXTERNAL = ['--set', 'video.player=external'];
const METADATA = { duration: 60, width: 400, height: 300, currentTime: 0, buffering: false };

/** A cue's background, over green or over white. */
const isDark = (rgb: number) => rgb === 0x003300 || rgb === 0x333333;
const darkPartOf = async (box) => (await box.picture()).bounds(isDark);

/** Opens the page, and gives the ways to play its video. Chromium has it during `inPage`. */
async function open(box, site, html: string, inPage?: (id: number) => Promise<void>) {
  serveClips(site);
  let events = inPage ? undefined : await collectVideoEvents(box);
  const id = await box.open(site.page(`<!doctype html><body style="margin:0">${html}`), {
    background: 'white',
  });
  await inPage?.(id);
  events ??= await collectVideoEvents(box);
  const player = {
    videoId: 0,
    run: (script: string) => box.evaluate(id, script),
    reads: (script: string) => eventually(() => player.run(script)),
    call: (name: string, fields) => box.client[name]({ videoId: player.videoId, ...fields }),
    report: (state) => player.call('setVideoState', state),
    /** Gives the details of the next event with this data. */
    async next(data: RegExp) {
      for (;;) {
        const event = await events.next();
        if (data.test(event.data)) return event.details;
      }
    },
    async takeVideo() {
      player.videoId = (await player.next(/^http/)).video_id;
    },
    async seek(time: number) {
      await player.run(`v.currentTime = ${time}`);
      await player.report({ currentTime: time, seekId: (await player.next(/^seek/)).seek_id });
    },
  };
  return player;
}

const subtitles = (site, cues: string) =>
  `<track id="file" default src="${site.route('/cues.vtt', (_request, response) => response.end(`WEBVTT\n\n${cues}`))}">`;

const RECORDER = `<script>
  const fired = [];
  const add = (id, start, end) => {
    const cue = Object.assign(new VTTCue(start, end, id), { id });
    cue.onenter = cue.onexit = ({ type }) => {
      fired.push(type + ' ' + id);
      cue[type] = v.currentTime;
    };
    track.addCue(cue);
    return cue;
  };
  const track = v.addTextTrack('metadata');
  // Chromium makes activeCues only after cues.
  const list = track.cues && track.activeCues;
  const active = () => [...list].map(({ id }) => id).join();
  track.oncuechange = () => fired.push('cuechange');
  file.oncuechange = file.track.oncuechange = ({ target }) => fired.push(target.constructor.name);
  v.onseeked = v.onpause = ({ type }) => fired.push(type);
</script>`;

test("cues follow the player's clock, its seeks and the page's changes", async ({
  start,
  site,
}) => {
  const track = subtitles(site, '00:20.000 --> 00:30.000\nHello');
  const player = await open(await start(EXTERNAL), site, video(CLIP, track) + RECORDER);
  const { run, reads, report } = player;
  const fires = (...events: string[]) =>
    run('new Promise((done) => setTimeout(() => done(fired.splice(0))))').then((fired) =>
      expect(fired).toEqual(events),
    );
  await player.takeVideo();
  await run(`add('first', 0, 1), add('timed', 2, 9), add('missed', 10, 11)`);
  await report(METADATA);
  await reads('v.readyState').toBe(4);
  expect(await run('[track.activeCues === list, list.length, fired]')).toEqual([true, 0, []]);

  expect(await run('v.playbackRate = 4, v.play(), active()')).toBe('first');
  await fires('enter first', 'cuechange');
  // The clock all but stops within the cue, however late the test looks.
  await run(
    `track.cues.getCueById('timed').addEventListener('enter', () => (v.playbackRate = 1 / 16))`,
  );
  // No report follows this one, so only a timer can bring the cue.
  await report({ playing: true, currentTime: 0 });
  await reads('active()').toBe('timed');
  // A timer that took no account of the speed would come at 8.
  expect(await run(`list.getCueById('timed').enter`)).toBeLessThan(7.5);
  expect((await run('fired.splice(0)')).filter((one) => one !== 'cuechange')).toEqual([
    'exit first',
    'enter timed',
  ]);

  await run(`track.cues.getCueById('missed').pauseOnExit = true`);
  await report({ currentTime: 12 });
  await player.next(/^pause/);
  await fires('pause', 'exit timed', 'enter missed', 'exit missed', 'cuechange');

  await run(`add('skipped', 14, 15)`);
  await player.seek(25);
  await fires('TextTrack', 'HTMLTrackElement', 'seeked');
  expect(await run('file.track.activeCues[0].text')).toBe('Hello');

  expect(await run(`late = add('late', 24, 26), active()`)).toBe('late');
  expect(await run(`late.endTime = 24.5, active()`)).toBe('');
  await fires('enter late', 'cuechange', 'exit late', 'cuechange');
  expect(await run(`late.endTime = 26, track.mode = 'disabled', track.activeCues`)).toBe(null);
  await fires();
  await run(`track.mode = 'hidden'`);
  await fires('enter late', 'cuechange');
  expect(await run(`track.removeCue(late), active()`)).toBe('');
  await fires();
  expect(await run(`v.removeAttribute('src'), v.load(), file.track.activeCues.length`)).toBe(0);
});

test("a middleware's reports move the cues on from where Chromium left them", async ({
  box,
  site,
}) => {
  const track = subtitles(site, '00:00.000 --> 00:02.000\nHello');
  const player = await open(box, site, video(CLIP, track) + RECORDER, async (id) => {
    await box.evaluate(id, 'v.currentTime = 1');
    await eventually(() => darkPartOf(box)).toBeDefined();
  });
  await player.run(`add('one', 3, 5), fired.length = 0, v.play()`);
  await player.takeVideo();
  await player.report({ duration: 8, playing: true, currentTime: 4 });
  expect(
    await player.run(`[track.activeCues[0].id, file.track.activeCues.length, 'audioTracks' in v]`),
  ).toEqual(['one', 0, false]);
  await player.report({ currentTime: 5 });
  await player
    .reads('fired')
    .toEqual([
      ...['enter one', 'TextTrack', 'HTMLTrackElement', 'cuechange'],
      ...['exit one', 'cuechange'],
    ]);
  await eventually(async () => roughly((await box.picture()).rgb(20, 150))).toBe(GREEN);
  await eventually(() => darkPartOf(box)).toBeUndefined();
});

const LISTS = `<script>
  const fired = [];
  const record = ({ type, track }) => fired.push(track ? type + ' ' + track.language : type);
  addEventListener('error', record, true);
  v.onloadedmetadata = v.textTracks.onaddtrack = record;
  v.audioTracks.onaddtrack = v.audioTracks.onremovetrack = v.audioTracks.onchange = record;
  const enabled = () => [...v.audioTracks].map((track) => track.enabled);
</script>`;

test("a stream's own tracks are listed, selected, kept over a hand-off, and go with it", async ({
  start,
  site,
}) => {
  const box = await start([...EXTERNAL, '--set', 'video.types=mp4,mpeg-ts']);
  const player = await open(box, site, video('src="/hls/0.ts"') + LISTS);
  const { run, reads, call } = player;
  const load = async () => {
    await player.takeVideo();
    await call('addVideoTrack', { trackId: 1, kind: 'audio', language: 'en', selected: true });
    await call('addVideoTrack', { trackId: 2, kind: 'audio', language: 'de', label: '<Ton>' });
    await call('addVideoTrack', { trackId: 7, kind: 'subtitles', language: 'fr' });
    await player.report({ ...METADATA, seekableStart: 0, seekableEnd: 0 });
  };
  await load();
  await reads('fired.splice(0)').toEqual([
    ...['addtrack en', 'addtrack de', 'addtrack fr'],
    'loadedmetadata',
  ]);
  expect(await run(`[v.textTracks[0].mode, v.audioTracks.getTrackById('2')]`)).toEqual([
    'disabled',
    { id: '2', kind: 'alternative', label: '<Ton>', language: 'de', enabled: false },
  ]);

  const cue = { trackId: 7, startTime: 0, endTime: 5, text: 'Bonjour' };
  await call('addVideoCue', cue);
  await run(`v.textTracks[0].mode = 'showing'`);
  expect(await player.next(/^tracks/)).toMatchObject({ audio_track: 0, subtitle_track: 7 });
  await call('addVideoCue', cue);
  expect(await run('v.audioTracks[1].enabled = true, enabled()')).toEqual([false, true]);
  expect(await player.next(/^tracks/)).toMatchObject({ audio_track: 2, subtitle_track: 7 });

  // A stream that cannot seek is handed off again for a seek.
  await run('v.currentTime = 0');
  await load();
  expect(await player.next(/^tracks/)).toMatchObject({ audio_track: 2, subtitle_track: 7 });
  await reads('[...v.textTracks[0].activeCues].map(({ text }) => text)').toEqual(['Bonjour']);
  expect(await run('[v.textTracks.length, enabled()]')).toEqual([1, [false, true]]);

  const left = await run(`v.src = '/clip.mp4', [v.textTracks.length, v.audioTracks.length]`);
  expect(left).toEqual([0, 0]);
  await reads('fired').toEqual(['change', 'removetrack en', 'removetrack de']);
});

test('cues are drawn where their settings say, whatever policy the page has', async ({
  start,
  site,
}, testInfo) => {
  const box = await start(EXTERNAL);
  const { run, report, takeVideo } = await open(
    box,
    site,
    `<meta http-equiv="Content-Security-Policy" content="img-src 'none'">
    <video id="v" ${CLIP} width="800" height="600" style="display:block;background:${GREEN}"></video>
    <script>const track = v.addTextTrack('captions'); track.mode = 'showing'</script>`,
  );
  await takeVideo();
  await report({ ...METADATA, width: 1600, height: 800 });
  await run('v.play()');
  const markup = await run('v.outerHTML');
  const darkPart = () => darkPartOf(box);
  /** Shows only these cues, and gives the edges of their backgrounds. */
  const show = async (...cues: object[]) => {
    const before = await darkPart();
    await run(`for (const cue of [...track.cues]) track.removeCue(cue);
      for (const fields of ${JSON.stringify(cues)})
        track.addCue(Object.assign(new VTTCue(0, 9, 'Some words'), fields))`);
    await eventually(darkPart).not.toEqual(before);
    const { x, y, width, height } = (await darkPart())!;
    return { left: x, top: y, right: x + width, bottom: y + height, width, height };
  };
  const near = (pixels: number) => expect.closeTo(pixels, -0.7);

  // The picture is 800 by 400 pixels, so the letters are 20 high.
  const plain = await show({});
  const line = plain.height;
  expect(plain).toMatchObject({ bottom: near(600), left: near(800 - plain.right) });
  expect(line).toEqual(near(23.5));
  // No frame between two cues is without one.
  const frames = await record(box, () => show({ text: '<b>Some words</b>' }));
  const widths = stages(frames.map((frame) => frame.bounds(isDark)?.width));
  expect(widths).toEqual([plain.width, expect.any(Number)]);
  expect(widths[1]).toBeGreaterThan(plain.width);
  expect(await show({}, { text: 'Two\nlines' })).toMatchObject({ top: near(600 - 3 * line) });
  expect(await show({ line: 2, align: 'left' })).toMatchObject({ left: 0, top: near(2 * line) });
  expect(await show({ line: 900, align: 'end' })).toMatchObject({ right: 800, bottom: near(600) });
  expect(await show({ text: 'שלום', align: 'start', line: -3 })).toMatchObject({
    right: 800,
    bottom: near(600 - 2 * line),
  });
  expect(
    await show({ snapToLines: false, line: 50, position: 25, size: 10, align: 'right' }),
  ).toMatchObject({ top: near(300), right: near(200), height: near(2 * line) });
  expect(await show({ vertical: 'rl', line: 0 })).toMatchObject({ right: 800, width: near(line) });

  await show(
    { text: '<i>Italic</i>, <u>underlined</u> &amp; &lt;script>\n<v Ann>مرحبا، Ann!' },
    { text: '<ruby>kanji<rt>kana</rt></ruby>', line: 0 },
    { vertical: 'lr', line: 1, align: 'start' },
  );
  writeFileSync(testInfo.outputPath('cues.png'), (await box.picture()).bytes);
  expect(await run('v.outerHTML')).toBe(markup);
  await run(`track.mode = 'hidden'`);
  await eventually(darkPart).toBeUndefined();
});
