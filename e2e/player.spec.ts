// mullion-player under a page's <video>. e2e/system/player-*.spec.ts have streams and faults.
import { ROOT } from '../scripts/launch.ts';
import { eventually, expect } from './support/fixtures.ts';
import { clip, file, listen, PLAYER, test } from './support/mullion-player.ts';
import { BLUE, GREEN, WHITE } from './support/pages.ts';
import { run } from './support/processes.ts';
import { record, stages } from './support/recording.ts';
import { roughly } from './support/video.ts';

test('a video loads, seeks, plays, pauses, ends, plays again and stops', async ({
  watch,
  site,
}) => {
  const page = await watch();
  await page.load(site.route('/sound.mp4', file(clip('sound.mp4'))));
  expect(await page.run('[Math.round(v.duration), v.videoWidth, v.videoHeight]')).toEqual([
    8, 320, 180,
  ]);
  await page.shows(GREEN);
  await page.shows(WHITE, 330, 90);

  // The key frames are a second apart.
  for (const [time, colour] of [
    [4.05, BLUE],
    [3.95, GREEN],
    [7, BLUE],
  ] as const) {
    await page.seek(time);
    await page.shows(colour);
    expect(await page.run('v.currentTime')).toBeCloseTo(time, 2);
  }
  await page.run('v.play()');
  await page.has('v.ended');
  await page.shows(BLUE);

  await page.run('v.play()');
  await page.shows(GREEN);
  await page.has('v.currentTime > 0.3');
  await page.run('v.pause()');
  await page.run('v.remove(), v.removeAttribute("src"), v.load()');
  await eventually(() => page.windows()).toEqual([]);
});

test('a video starts at its time, and loops with no gap until the page says so', async ({
  watch,
  site,
}) => {
  const page = await watch();
  const colours = (frames) => stages(frames.map((frame) => roughly(frame.rgb(160, 90))));
  const url = site.route('/loop.mp4', file(clip('loop.mp4')));
  const opening = await record(page.box, async () => {
    await page.load(`${url}#t=0.7`);
    await page.shows(BLUE);
  });
  expect(colours(opening)).not.toContain(GREEN);
  expect(opening.filter((frame) => roughly(frame.rgb(400, 300)) !== WHITE)).toHaveLength(0);

  // The first round is slow until the player has been told to loop.
  await page.run(`v.currentTime = 0, v.playbackRate = 0.125,
    v.play().then(() => { v.loop = true; v.playbackRate = 2 })`);
  await page.has('events.length = 0, v.currentTime > 0');
  const rounds = async (count: number) => {
    const done = `events.filter((type) => type === 'seeked').length`;
    await page.has(`${done} >= ${(await page.run(done)) + count}`);
  };
  await rounds(1);
  const looping = await record(page.box, async () => {
    await rounds(2);
    // A busy box drops frames, and so may show only one colour in a round.
    await page.shows(GREEN);
    await page.shows(BLUE);
  });
  expect(new Set(colours(looping))).toEqual(new Set([GREEN, BLUE]));
  expect(await page.run('events')).not.toContain('ended');
  expect(site.requests.filter((path) => path === '/loop.mp4')).toHaveLength(1);

  await page.run('v.loop = false');
  await page.has('v.ended');
  await page.shows(BLUE);
});

test('the page chooses the sound, its volume and speed, and the subtitles', async ({
  watch,
  site,
  folder,
}) => {
  const { args, hear } = listen(folder);
  const page = await watch({ args });
  await page.load(site.route('/tracks.mp4', file(clip('tracks.mp4'))), { loop: true });
  const languages =
    '[v.audioTracks, v.textTracks].map((list) => [...list].map((one) => one.language))';
  await page.has(languages, [
    ['en', 'de'],
    ['en', 'de'],
  ]);

  const cues = (track: number) =>
    `[...v.textTracks[${track}].activeCues].map((cue) => [cue.text, cue.startTime, cue.endTime])`;
  await page.seek(2);
  await page.run('v.textTracks[1].mode = "showing"');
  await page.has(cues(1), [['Grün', 0.5, 3.5]]);
  await page.run('v.textTracks[1].mode = "disabled", v.textTracks[0].mode = "showing"');
  await page.has(cues(0), [['Green', 0.5, 3.5]]);

  await page.run('v.play()');
  await eventually(hear).toEqual({ pitch: 440, peak: 0.8 });
  await page.run(
    'v.audioTracks[0].enabled = false, v.audioTracks[1].enabled = true, v.volume = 0.5',
  );
  await eventually(hear).toEqual({ pitch: 880, peak: 0.4 });
  await page.run('v.textTracks[0].mode = "disabled", v.playbackRate = 2, v.currentTime = 0');
  await page.has('v.currentTime > 1');
  await eventually(hear).toMatchObject({ pitch: 880 });
  await page.run('v.muted = true');
  await eventually(hear).toMatchObject({ peak: 0 });
});

test('with video.player = "middleware" it plays at once, and exits with its input', async ({
  watch,
  site,
}) => {
  const page = await watch({
    flags: ['--set', 'video.player=middleware'],
    args: ['--exit-with-stdin'],
  });
  await page.begin(site.route('/loop.mp4', file(clip('loop.mp4'))), { autoplay: true });
  await page.has('v.ended && v.duration', 1);
  await eventually(() => page.windows()).toEqual([]);
  expect(await page.player.result()).toMatchObject({ status: 0 });
});

test('the command line lists the decoders, and names what is wrong with it', async () => {
  const env = {
    GST_PLUGIN_PATH: `${ROOT}build/native/miracast`,
    MULLION_STAND_IN: 'avdec_h264',
    GST_PLUGIN_FEATURE_RANK: 'vp9dec:none,avdec_vp9:none,vp9alphadecodebin:none',
  };
  const { stdout } = await run(PLAYER, ['--decoders'], env);
  expect(stdout).toMatch(
    /^h264 vastandinh264dec hardware\nh265 \w+ \w+\nvp8 \w+ \w+\nvp9 none\nav1 .*\nmpeg2 .*\n$/,
  );
  expect((await run(PLAYER, ['--decoders', '--prefer-software'], env)).stdout).toMatch(
    /^h264 avdec_h264 software/,
  );

  for (const [flag, cause] of [
    ['--timeout-ms=0', 'from 100 to'],
    ['--audio-sink=nosuchsink', 'nosuchsink'],
    ['film.mp4', 'film.mp4'],
  ]) {
    const { status, stderr } = await run(PLAYER, [flag]);
    expect([status > 0, stderr]).toEqual([true, expect.stringContaining(cause)]);
  }
});
