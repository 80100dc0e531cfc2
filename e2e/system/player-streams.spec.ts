// Each kind of file and stream, from a server or a sender of the test's own.
import { createCipheriv, randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { ROOT } from '../../scripts/launch.ts';
import { eventually, expect } from '../support/fixtures.ts';
import {
  clip,
  file,
  listen,
  SANITIZED_PLAYER,
  test,
  type Viewer,
} from '../support/mullion-player.ts';
import { BLACK, BLUE, GREEN, RED } from '../support/pages.ts';
import { record } from '../support/recording.ts';
import type { Site } from '../support/site.ts';
import { roughly } from '../support/video.ts';
import {
  AAC,
  FIRST_TIME_STAMP,
  fragments,
  H264,
  make,
  pictures,
  segments,
  servePlaylist,
  serveText,
  tone,
} from '../support/streams.ts';
import { BOX, ip, layCable, NEIGHBOUR, removeCable } from './cable.ts';

const command = [SANITIZED_PLAYER];
const AUTOPLAY = { autoplay: true };
const CODED = `${pictures()} ! ${H264}`;
const live = (colour: string) =>
  `videotestsrc is-live=true pattern=${colour} ! video/x-raw,format=I420,width=320,height=180,framerate=10/1 ! ${H264} config-interval=-1`;

/** Expects 8 s, in which it can seek to the frame, and which it plays to the end. */
async function expectFilm(page: Viewer, url: string) {
  await test.step(url.replace(/.*:\d+/, ''), async () => {
    await page.load(url);
    await page.has(
      '[Math.round(v.duration), v.videoWidth, Math.round(v.seekable.end(0))]',
      [8, 320, 8],
    );
    await page.shows(GREEN);
    for (const [time, colour] of [
      [4.25, BLUE],
      [3.75, GREEN],
      [7.4, BLUE],
    ] as const) {
      await page.seek(time);
      await page.shows(colour);
    }
    await page.run('v.play()');
    await page.has('v.error?.message ?? v.ended');
  });
}

/** Expects a live stream to go on in blue by itself, after it has dropped. */
async function expectReturn(page: Viewer, drop: () => unknown, resume: () => unknown) {
  await page.shows(GREEN);
  await page.has('v.duration === Infinity && v.currentTime > 0.3');
  await page.run('events.length = 0');
  await drop();
  await page.has('events.includes("waiting")');
  const time = await page.run('v.currentTime');
  await page.shows(GREEN);
  await resume();
  await page.shows(BLUE);
  await page.has(`events.at(-1) === "playing" && !v.error && v.currentTime > ${time}`);
}

/** HLS with two tones, and with a cue in each second. */
function serveRenditions(site: Site) {
  servePlaylist(site, '/video', segments(CODED));
  servePlaylist(site, '/en', segments(`${tone(440)} ! ${AAC}`));
  servePlaylist(site, '/de', segments(`${tone(880)} ! ${AAC}`));
  const cue = (_: unknown, at: number) =>
    Buffer.from(
      `WEBVTT\nX-TIMESTAMP-MAP=MPEGTS:${FIRST_TIME_STAMP},LOCAL:00:00:00.000\n\n00:00:0${at}.100 --> 00:00:0${at}.900\n<i>Cue</i> ${at} &amp; more\n\n`,
    );
  servePlaylist(site, '/text', Array.from({ length: 8 }, cue));
  return serveText(
    site,
    '/all.m3u8',
    '#EXTM3U',
    '#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="Deutsch",LANGUAGE="de",URI="de/list.m3u8"',
    '#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="English",LANGUAGE="en",DEFAULT=YES,URI="en/list.m3u8"',
    '#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="s",NAME="Français",LANGUAGE="fr",URI="text/list.m3u8"',
    '#EXT-X-STREAM-INF:BANDWIDTH=90000,CODECS="avc1.42c00c,mp4a.40.2",AUDIO="a",SUBTITLES="s"',
    'video/list.m3u8',
  );
}

test('files of each container', async ({ watch, site, folder }) => {
  const page = await watch({ command });
  const files = {
    'index-last.mp4': `${CODED} ! mux. ${tone(440)} ! ${AAC} ! mp4mux name=mux`,
    'sound.webm': `${pictures()} ! vp8enc deadline=1 ! mux. ${tone(440)} ! opusenc ! webmmux name=mux`,
    'sound.ts': `${CODED} ! mux. ${tone(440)} ! ${AAC} ! mpegtsmux name=mux`,
  };
  for (const [name, pipeline] of Object.entries(files))
    await expectFilm(page, site.route(`/${name}`, file(make(pipeline))));

  await test.step('sound alone has no window', async () => {
    await page.load(
      site.route('/tone.mp4', file(make(`${tone(440, 1)} ! ${AAC} ! mp4mux`))),
      AUTOPLAY,
    );
    await page.has('[v.ended, v.videoWidth]', [true, 0]);
    expect(await page.windows()).toEqual([]);
  });

  await test.step('a page that is a file', async () => {
    writeFileSync(`${folder}/a b.mp4`, clip('clip.mp4'));
    writeFileSync(`${folder}/page.html`, '<video src="a b.mp4#t=5" width="320"></video>');
    await page.box.open(`file://${folder}/page.html`);
    await page.shows(BLUE);
  });
});

test('a loop shows each frame, and each round is as long as the file', async ({ watch, site }) => {
  const page = await watch();
  // The last frame alone is red.
  const frames = pictures({ seconds: 0.5, colours: ['green', 'green', 'blue', 'blue', 'red'] });
  const files = { mp4: `${H264} ! mp4mux`, webm: 'vp8enc deadline=1 ! webmmux' };
  for (const [type, coded] of Object.entries(files)) {
    const url = site.route(`/loop.${type}`, file(make(`${frames} ! ${coded}`)));
    await page.load(url, { loop: true, ...AUTOPLAY });
    await page.has('events.includes("seeked")');
    const shown = await record(page.box, () =>
      page.has('events.filter((type) => type === "seeked").length > 6'),
    );
    const colourAt = (index: number) => shown[index] && roughly(shown[index].rgb(160, 90));
    const reds = shown.filter(
      (_, index) => colourAt(index) === RED && colourAt(index - 1) === BLUE,
    );
    const periods = reds
      .slice(1)
      .map(({ time }, index) => time - reds[index].time)
      .sort((a, b) => a - b);
    expect(periods.length).toBeGreaterThan(2);
    expect(Math.abs(periods[periods.length >> 1] - 500)).toBeLessThan(40);
  }
});

test('pixels that are not square, a rotation, interlacing and a size that changes', async ({
  watch,
  site,
}) => {
  const page = await watch({ command });
  const size = '[v.videoWidth, v.videoHeight]';
  const wide = pictures({ seconds: 1, format: 'width=160,height=180,pixel-aspect-ratio=2/1' });
  await page.load(site.route('/wide.mp4', file(make(`${wide} ! ${H264} ! mp4mux`))));
  await page.has(size, [320, 180]);
  await page.shows(GREEN, 5, 90);

  // This is the track's matrix for a quarter turn.
  const turned = Buffer.from(clip('clip.mp4'));
  const matrix = turned.indexOf('tkhd') + 44;
  [0, 0x10000, 0, -0x10000, 0].forEach((value, at) => turned.writeInt32BE(value, matrix + 4 * at));
  await page.load(site.route('/turned.mp4', file(turned)));
  await page.has(size, [180, 320]);
  await page.shows(BLACK, 90, 90);
  await page.shows(GREEN);

  // Every other line is white, unless one field is left out or blended.
  const [width, height] = [320, 176];
  const frame = Buffer.alloc(1.5 * width * height, 128);
  for (let y = 0; y < height; y++) frame.fill(y % 2 ? 235 : 16, y * width, (y + 1) * width);
  const fields = make(
    `fdsrc ! rawvideoparse width=${width} height=${height} interlaced=true top-field-first=true ! x264enc interlaced=true ! h264parse ! mpegtsmux`,
    Buffer.concat(Array(5).fill(frame)),
  );
  await page.load(site.route('/fields.ts', file(fields)), { height });
  await eventually(async () => {
    const picture = await page.box.picture();
    const [above, below] = [90, 91].map((y) => picture.rgb(160, y));
    return Math.max(...above.map((value, at) => Math.abs(value - below[at])));
  }).toBeLessThan(40);

  const part = (colour: string, format: string) =>
    make(`${pictures({ seconds: 1, format, colours: [colour] })} ! ${H264} ! mpegtsmux`);
  site.route('/a', file(part('green', 'width=320,height=180')));
  site.route('/b', file(part('red', 'width=240,height=240')));
  const list =
    '#EXTM3U #EXT-X-TARGETDURATION:1 #EXTINF:1, a #EXT-X-DISCONTINUITY #EXTINF:1, b #EXT-X-ENDLIST';
  await page.load(serveText(site, '/sizes.m3u8', ...list.split(' ')), AUTOPLAY);
  await page.has(size, [240, 240]);
  await page.shows(RED);
  await page.shows(BLACK, 30, 90);
});

test('HLS of transport streams, with a key, and of MP4, and DASH', async ({ watch, site }) => {
  const page = await watch({ command });
  const plain = segments(CODED);
  await expectFilm(page, servePlaylist(site, '/ts', plain));

  const [key, iv] = [randomBytes(16), randomBytes(16)];
  const encrypted = plain.map((piece) => {
    const cipher = createCipheriv('aes-128-cbc', key, iv);
    return Buffer.concat([cipher.update(piece), cipher.final()]);
  });
  const tag = `#EXT-X-KEY:METHOD=AES-128,URI="${site.route('/key', file(key))}",IV=0x${iv.toString('hex')}`;
  await expectFilm(page, servePlaylist(site, '/aes', encrypted, tag));

  const { header, pieces } = fragments(CODED);
  site.route('/mp4/header', file(header));
  await expectFilm(page, servePlaylist(site, '/mp4', pieces, '#EXT-X-MAP:URI="header"'));

  const manifest = `<?xml version="1.0"?>
    <MPD xmlns="urn:mpeg:dash:schema:mpd:2011" type="static" mediaPresentationDuration="PT8S" minBufferTime="PT1S" profiles="urn:mpeg:dash:profile:isoff-live:2011">
      <Period><AdaptationSet mimeType="video/mp4">
        <SegmentTemplate initialization="mp4/header" media="mp4/$Number$" startNumber="0" duration="1"/>
        <Representation id="v" bandwidth="20000" codecs="avc1.42c00c" width="320" height="180"/>
      </AdaptationSet></Period>
    </MPD>`;
  await expectFilm(page, serveText(site, '/film.mpd', manifest));

  await test.step('a loop of segments', async () => {
    await page.load(servePlaylist(site, '/short', plain.slice(0, 1)), { loop: true, ...AUTOPLAY });
    await page.has(
      'events.filter((type) => type === "seeked").length > 1 && !events.includes("ended")',
    );
  });
});

test('HLS with other sound and subtitles', async ({ watch, site, folder }) => {
  const { args, hear } = listen(folder);
  const page = await watch({ command, args });
  await page.load(serveRenditions(site), { loop: true, ...AUTOPLAY });
  await page.shows(GREEN);
  await page.has('[...v.audioTracks].map((one) => [one.language, one.label, one.enabled])', [
    ['de', 'Deutsch', false],
    ['en', 'English', true],
  ]);
  await eventually(hear).toMatchObject({ pitch: 440 });
  await page.run('v.audioTracks[1].enabled = false, v.audioTracks[0].enabled = true');
  await eventually(hear).toMatchObject({ pitch: 880 });

  await page.has('[...v.textTracks].map((one) => [one.language, one.label])', [['fr', 'Français']]);
  await page.run('v.pause(), v.loop = false, v.textTracks[0].mode = "showing"');
  for (const time of [5.5, 5.2, 5.7]) {
    await page.seek(time);
    await page.has('[...v.textTracks[0].activeCues].map((one) => one.text)', [
      '<i>Cue</i> 5 &amp; more',
    ]);
  }
  await page.run('v.play()');
  await page.has('v.error?.message ?? v.ended');
});

test('HLS seeks and changes its tracks while the threads of its demuxer are late', async ({
  watch,
  site,
  folder,
}) => {
  const { args, hear } = listen(folder);
  const env = { LD_PRELOAD: `${ROOT}build/native/probe/slow-demuxer.so` };
  const page = await watch({ args, env });
  await page.load(serveRenditions(site), AUTOPLAY);
  await page.has('v.currentTime > 0');
  await page.run('v.textTracks[0].mode = "showing"');
  await page.seek(2);
  await page.run('v.pause()');
  for (let round = 0; round < 12; round++) await page.seek(round % 4);
  for (let round = 0; round < 15; round++) {
    await page.run(`v.audioTracks[${round % 2}].enabled = true`);
    await page.box.painted(page.id);
  }
  await page.run('v.loop = true, v.play()');
  await eventually(hear).toMatchObject({ pitch: 880 });
  await page.run('v.loop = false, v.currentTime = 7.5, v.play()');
  await page.has('v.error?.message ?? v.ended');
});

test('live HLS comes back after its server has failed', async ({ watch, site }) => {
  const page = await watch({ command, args: ['--timeout-ms=6000'] });
  const [green, blue] = ['green', 'blue'].map((colour) =>
    segments(`${pictures({ seconds: 40, colours: [colour] })} ! ${H264}`),
  );
  let pieces: Buffer[] | undefined = green;
  const started = Date.now();
  for (const index of green.keys())
    site.route(`/${index}`, (request, response) =>
      pieces ? file(pieces[index])(request, response) : response.destroy(),
    );
  const url = site.route('/live.m3u8', (_request, response) => {
    if (!pieces) return void response.writeHead(503).end();
    const first = Math.floor((Date.now() - started) / 1000);
    const list = [0, 1, 2, 3, 4].map((index) => `#EXTINF:1,\n${first + index}\n`);
    response.end(
      `#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXT-X-MEDIA-SEQUENCE:${first}\n${list.join('')}`,
    );
  });
  await page.load(url, AUTOPLAY);
  await expectReturn(
    page,
    () => (pieces = undefined),
    () => (pieces = blue),
  );
});

test('RTSP plays, pauses, and comes back after its server has gone', async ({ watch, program }) => {
  const page = await watch({ command });
  const serve = async (port: unknown, colour: string) => {
    const sound =
      'audiotestsrc is-live=true ! audio/x-raw,rate=8000 ! alawenc ! rtppcmapay name=pay1';
    const server = program('/usr/bin/python3', [
      `${import.meta.dirname}/rtsp-server.py`,
      port,
      `${live(colour)} ! rtph264pay name=pay0 ${sound}`,
    ]);
    await eventually(() => server.lines).toHaveLength(1);
    return server;
  };
  const server = await serve(0, 'green');
  const [port] = server.lines;
  await page.load(`rtsp://127.0.0.1:${port}/stream`);
  await page.shows(GREEN);
  await page.run('v.play()');
  await expectReturn(
    page,
    () => server.child.kill('SIGKILL'),
    () => serve(port, 'blue'),
  );

  await page.begin(`rtsp://127.0.0.1:${port}/other`);
  expect(await page.failure()).toEqual([4, expect.any(String)]);
});

test.describe('multicast', () => {
  test.beforeAll(async () => {
    await layCable();
    for (const host of [BOX, NEIGHBOUR]) await ip(`-n ${host} route add 224.0.0.0/4 dev lan`);
  });
  test.afterAll(removeCable);

  for (const [scheme, packer] of [
    ['udp', 'identity'],
    ['rtp', 'rtpmp2tpay'],
  ]) {
    test(`${scheme}:// plays, and comes back after its sender has gone`, async ({
      watch,
      program,
      folder,
    }) => {
      const page = await watch({
        command: ['ip', 'netns', 'exec', BOX, ...command],
        flags: ['--bind', `ipc://${folder}/rpc`],
      });
      const send = (colour: string) => {
        const pipeline = `${live(colour)} ! mux. audiotestsrc is-live=true ! audioconvert ! ${AAC} ! mpegtsmux name=mux alignment=7 ! ${packer} ! udpsink host=239.255.0.7 port=5004`;
        return program('ip', [
          'netns',
          'exec',
          NEIGHBOUR,
          'gst-launch-1.0',
          ...pipeline.split(' '),
        ]);
      };
      const sender = send('green');
      await page.load(`${scheme}://@239.255.0.7:5004`, AUTOPLAY);
      await expectReturn(
        page,
        () => sender.child.kill('SIGKILL'),
        () => send('blue'),
      );
    });
  }
});
