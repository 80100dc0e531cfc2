// Unchanged web players drive the built-in player. The clips are green for 4 s, then blue for 4 s.
import { writeFileSync } from 'node:fs';
import { eventually, expect, test } from '../support/fixtures.ts';
import { clip, file } from '../support/mullion-player.ts';
import { BLUE, GREEN } from '../support/pages.ts';
import { roughly, serveClips } from '../support/video.ts';

const BUILTIN = ['--set', 'video.player=builtin'];
const CUES = 'WEBVTT\n\n00:05.000 --> 00:07.000\nHHHH\nHHHH\nHHHH\nHHHH\nHHHH\n';
const TRACK = '<track kind="subtitles" srclang="en" label="English" src="/cues.vtt">';
const SOURCE = '<source src="/clip.mp4" type="video/mp4">';

/** The policy keeps the libraries from their makers' servers. */
const page = (body: string) => `<!doctype html>
  <meta http-equiv="Content-Security-Policy" content="default-src 'self' 'unsafe-inline' data: blob:">
  <script>const errors = []; onerror = (message) => errors.push(message)</script>
  <body style="margin:0;background:red"><div style="width:640px">${body}</div>`;

/** Each script is the library's own way to do that. */
const LIBRARIES = {
  'video.js': {
    html: `<link rel="stylesheet" href="/video.css"><script src="/video.js"></script>
      <video id="v" class="video-js" controls width="640" height="360">${SOURCE}${TRACK}</video>
      <script>const player = videojs('v', { inactivityTimeout: 0 })</script>`,
    playButton: '.vjs-big-play-button',
    fullScreenButton: '.vjs-fullscreen-control',
    play: 'player.play()',
    pause: 'player.pause()',
    seek: (time: number) => `player.currentTime(${time})`,
    halveSpeed: 'player.playbackRate(0.5)',
    showSubtitles: `player.textTracks()[0].mode = 'showing'`,
    switchSource: `player.src({ src: '/portrait.mp4', type: 'video/mp4' }), player.play()`,
    error: 'player.error()',
  },
  Plyr: {
    html: `<link rel="stylesheet" href="/plyr.css"><script src="/plyr.js"></script>
      <video id="v" controls>${SOURCE}${TRACK}</video>
      <script>const player = new Plyr('#v', { ratio: '16:9', iconUrl: '/plyr.svg', blankVideo: '/blank.mp4',
        hideControls: false, storage: { enabled: false } })</script>`,
    playButton: '.plyr__control--overlaid',
    fullScreenButton: '[data-plyr=fullscreen]',
    play: 'player.play()',
    pause: 'player.pause()',
    seek: (time: number) => `player.currentTime = ${time}`,
    halveSpeed: 'player.speed = 0.5',
    showSubtitles: 'player.toggleCaptions(true)',
    switchSource: `player.source = { type: 'video', sources: [{ src: '/portrait.mp4', type: 'video/mp4' }] },
      player.play()`,
    error: 'player.media.error',
  },
  'Shaka Player': {
    html: `<link rel="stylesheet" href="/shaka.css"><script src="/shaka.js"></script>
      <div id="frame" style="height:360px"><video id="v" style="width:100%;height:100%"></video></div>
      <script>
        shaka.polyfill.installAll();
        const player = new shaka.Player();
        player.addEventListener('error', ({ detail }) => errors.push(detail.message));
        new shaka.ui.Overlay(player, frame, v).configure({ fadeDelay: 600 });
        const loaded = player.attach(v).then(() => player.load('/clip.mp4'));
      </script>`,
    playButton: '.shaka-controls-button-panel .shaka-play-button',
    fullScreenButton: '.shaka-fullscreen-button',
    play: 'v.play()',
    pause: 'v.pause()',
    seek: (time: number) => `v.currentTime = ${time}`,
    halveSpeed: 'player.trickPlay(0.5, false)',
    showSubtitles: `loaded.then(() => player.addTextTrackAsync('/cues.vtt', 'en', 'subtitles', 'text/vtt'))
      .then((track) => player.selectTextTrack(track))`,
    switchSource: `player.load('/portrait.mp4').then(() => v.play())`,
    error: 'v.error',
  },
};

/** Opens the page, and gives the ways to look at it. */
async function open(box, site, html: string) {
  const id = await box.open(site.page(page(html)));
  const run = (script: string) => box.evaluate(id, script);
  const reads = (script: string) =>
    eventually(() => run(`document.querySelector('video').${script}`));
  return {
    run,
    reads,
    act: (script: string) => run(`(async () => void (await (${script})))()`),
    async press(selector: string) {
      const { x, y, width, height } = await run(
        `document.querySelector('${selector}').getBoundingClientRect()`,
      );
      const middle = { x: Math.round(x + width / 2), y: Math.round(y + height / 2) };
      await box.client.clickCursorAbsolute(middle);
    },
    /** Waits for a colour that comes from the player's window. A library may dim the picture. */
    async shows(colour: string, x = 100, y = 120) {
      await eventually(async () => {
        const rgb = (await box.picture()).rgb(x, y);
        return roughly(rgb.map((value) => (value > 120 ? 255 : value)));
      }).toBe(colour);
      const { windows } = await box.client.getScene();
      expect(windows.map(({ appId }) => appId)).toContain('mullion-player');
    },
    /** Whether there is white lettering between these rows, near the middle. */
    hasText: (top: number, bottom: number, middle = 320) =>
      eventually(async () => {
        const picture = await box.picture();
        for (let y = top; y < bottom; y++)
          for (let x = middle - 40; x < middle + 40; x++)
            if (picture.rgb(x, y).every((value) => value > 150)) return true;
        return false;
      }),
  };
}

for (const [name, library] of Object.entries(LIBRARIES)) {
  test(`${name} plays, seeks, changes speed, shows subtitles, switches source and goes full screen`, async ({
    start,
    site,
  }, testInfo) => {
    serveClips(site);
    site.route('/blank.mp4', file(clip('loop.mp4')));
    site.route('/cues.vtt', file(Buffer.from(CUES)));
    const box = await start(BUILTIN);
    const { run, reads, act, press, shows, hasText } = await open(box, site, library.html);
    const seek = async (time: number, colour: string) => {
      await act(library.seek(time));
      await reads('seeking').toBe(false);
      await shows(colour);
    };

    await reads('readyState').toBe(4);
    await press(library.playButton);
    await reads('currentTime').toBeGreaterThan(0.2);
    await act(library.pause);
    await seek(6, BLUE);
    await hasText(230, 280).toBe(false);
    await act(library.showSubtitles);
    await hasText(230, 280).toBe(true);
    writeFileSync(testInfo.outputPath('subtitles.png'), (await box.picture()).bytes);
    await seek(3, GREEN);
    await hasText(230, 280).toBe(false);

    const started = Date.now();
    await act(library.halveSpeed);
    await act(library.play);
    await shows(BLUE);
    expect(Date.now() - started).toBeGreaterThan(1800);

    await act(library.switchSource);
    await reads('videoWidth').toBe(180);
    await reads('currentTime').toBeGreaterThan(0.2);
    await act(library.pause);
    await act(library.seek(1));
    await shows(GREEN, 240, 100);
    expect(roughly((await box.picture()).rgb(100, 100))).not.toBe(GREEN);

    await press(library.fullScreenButton);
    await shows(GREEN, 550, 420);
    writeFileSync(testInfo.outputPath('full-screen.png'), (await box.picture()).bytes);
    expect(await run(`[errors, ${library.error}]`)).toEqual([[], null]);
    expect(await run(`document.querySelector('video').webkitDecodedFrameCount`)).toBe(0);
  });
}

test("a file's own subtitles are drawn over the player's picture, also in full screen", async ({
  start,
  site,
}) => {
  site.route('/tracks.mp4', file(clip('tracks.mp4')));
  const box = await start(BUILTIN);
  const { run, reads, act, press, shows, hasText } = await open(
    box,
    site,
    '<video id="v" src="/tracks.mp4" width="640" onclick="v.requestFullscreen(); return false"></video>',
  );
  await reads('readyState').toBe(4);
  const languages =
    '[v.audioTracks, v.textTracks].map((list) => [...list].map((one) => one.language))';
  expect(await run(languages)).toEqual([
    ['en', 'de'],
    ['en', 'de'],
  ]);
  await act(`v.textTracks[1].mode = 'showing', v.audioTracks[1].enabled = true, v.play()`);
  await reads('textTracks[1].activeCues[0]?.text').toBe('Blau');
  await act('v.pause(), v.currentTime = 6');
  await shows(BLUE);
  await hasText(335, 360).toBe(true);
  await press('video');
  await shows(BLUE, 750, 400);
  // The cue is above the controls bar.
  await hasText(460, 494, 400).toBe(true);
  await act(`v.textTracks[1].mode = 'disabled'`);
  await hasText(460, 494, 400).toBe(false);
});
