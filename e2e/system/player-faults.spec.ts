// Bad files, bad servers and bad devices, and what 500 videos leave behind.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { ROOT } from '../../scripts/launch.ts';
import { eventually, expect } from '../support/fixtures.ts';
import { clip, file, SANITIZED_PLAYER, test, type Viewer } from '../support/mullion-player.ts';
import { BLUE, GREEN, RED } from '../support/pages.ts';
import { Site } from '../support/site.ts';
import { H264, make, pictures, serveText } from '../support/streams.ts';

const command = [SANITIZED_PLAYER];
const AUTOPLAY = { autoplay: true };

async function expectNextToPlay(page: Viewer, site: Site) {
  await page.load(`${site.route('/good.mp4', file(clip('sound.mp4')))}#t=5`, AUTOPLAY);
  await page.shows(BLUE);
  await page.has('v.currentTime > 5.1');
}

/** Sends the start of the file, and the rest only when `goOn` is called. */
function stalling(site: Site, path: string, bytes: Buffer, part: number) {
  const waiting: (() => void)[] = [];
  const url = site.route(path, (_request, response) => {
    const cut = Math.round(part * bytes.length);
    response.writeHead(200, { 'content-length': bytes.length }).write(bytes.subarray(0, cut));
    waiting.push(() => response.end(bytes.subarray(cut)));
  });
  return { url, goOn: () => waiting.forEach((finish) => finish()) };
}

/** 4 s of red noise, which is large enough not to be read in one piece. */
const noisy = (muxer: string) =>
  make(`videotestsrc pattern=snow num-buffers=40 ! video/x-raw,format=I420,width=320,height=180,framerate=10/1 !
    videobox right=160 ! videobox left=-160 fill=red ! ${H264} ! ${muxer}`);

test('a spoilt file, a missing one and a lost window each give an error, and the next video plays', async ({
  watch,
  site,
}) => {
  const page = await watch({ command });
  const whole = clip('sound.mp4');
  const spoilt = {
    empty: Buffer.alloc(0),
    text: Buffer.from('<html>Sign in first.</html>'.repeat(99)),
    'cut in its index': whole.subarray(0, 700),
    'with no frames': Buffer.from(clip('clip.mp4')).fill(
      0xaa,
      clip('clip.mp4').indexOf('mdat') + 4,
    ),
  };
  for (const [name, bytes] of Object.entries(spoilt)) {
    await page.begin(site.route(`/${name.replaceAll(' ', '-')}.mp4`, file(bytes)), AUTOPLAY);
    const [code, message] = await page.failure();
    expect([name, code, message]).toEqual([name, 4, expect.not.stringMatching(/127\.0|in time/)]);
  }
  await page.begin(site.url('/missing.mp4'));
  expect(await page.failure()).toEqual([4, expect.stringContaining('404')]);
  await expectNextToPlay(page, site);

  await page.box.client.deleteWidget({ id: (await page.windows()).at(-1)!.id });
  expect(await page.failure()).toEqual([3, expect.stringContaining('window')]);
  await expectNextToPlay(page, site);
});

test('a stalled server gives an error in time, and holds up no other video', async ({
  watch,
  site,
}) => {
  const flags = ['--set', 'video.players=4'];
  const page = await watch({ command, flags, args: ['--timeout-ms=8000'] });
  const bytes = noisy('mp4mux faststart=true');
  // These two wait for their timeout while the others play.
  await page.load(stalling(site, '/stuck.mp4', bytes, 0.4).url, AUTOPLAY);
  await page.shows(RED, 40, 90);
  await page.run('window.stuck = v, v = undefined');
  await page.begin(site.route('/silent.mp4', () => undefined));
  await page.run('window.silent = v, v = undefined');
  await expectNextToPlay(page, site);

  const slow = stalling(site, '/slow.mp4', bytes, 0.4);
  await page.load(slow.url, AUTOPLAY);
  await page.has('v.currentTime > 0.5 && events.at(-1) === "waiting"');
  expect(await page.run('v.buffered.end(0)')).toBeLessThan(2.5);
  slow.goOn();
  await page.has('v.error?.message ?? v.ended');

  await page.has('[silent, stuck].map(({ error }) => [error?.code, error?.message])', [
    [4, expect.stringContaining('in time')],
    [2, expect.stringContaining('in time')],
  ]);
  await expectNextToPlay(page, site);
});

test('a server with no ranges plays, and starts again', async ({ watch, site }) => {
  const page = await watch({ command });
  // Each has more than the player would wait for in place of asking for a range.
  const padding = Buffer.alloc(3 << 20);
  padding.writeUInt32BE(padding.length);
  padding.write('free', 4);
  const mp4 = make(`${pictures({ seconds: 1 })} ! ${H264} ! mp4mux`);
  const index = mp4.lastIndexOf('moov') - 4;
  const files = {
    'index-last.mp4': Buffer.concat([mp4.subarray(0, index), padding, mp4.subarray(index)]),
    'padded.ts': make(`${pictures({ seconds: 1 })} ! ${H264} ! mpegtsmux bitrate=24000000`),
    'chunked.webm': make(`${pictures({ seconds: 1 })} ! vp8enc deadline=1 ! webmmux`),
  };
  for (const [name, bytes] of Object.entries(files)) {
    await test.step(name, async () => {
      const headers = name.startsWith('chunked') ? {} : { 'content-length': bytes.length };
      await page.load(
        site.route(`/${name}`, (_request, response) => response.writeHead(200, headers).end(bytes)),
      );
      for (let round = 0; round < 2; round++) {
        // The page itself looks, since the video may have ended before the test does.
        await page.run(`events.length = 0, v.play();
          v.onseeked = () => (window.wasAtStart = v.currentTime < 0.9 && !v.seeking), v.onseeked()`);
        await page.has('v.error?.message ?? wasAtStart');
        await page.has('v.error?.message ?? events.includes("ended")');
        await page.shows(BLUE);
      }
    });
  }
});

test('the player asks nobody but the relay, whatever a file or its environment says', async ({
  watch,
  site,
  folder,
}) => {
  const other = await new Site().start();
  const env = {
    http_proxy: other.url(''),
    HTTP_PROXY: other.url(''),
    all_proxy: other.url(''),
    no_proxy: '',
    NO_PROXY: '',
  };
  // libsoup refuses a file: URL with a warning, and hlsdemux2 then waits.
  const page = await watch({
    command,
    env,
    args: ['--timeout-ms=6000'],
    warns: /^(\n.*SOUP_URI_IS_VALID.*\n)*$/,
  });
  const segment = other.route('/0.ts', file(clip('hls/0.ts')));
  writeFileSync(`${folder}/0.ts`, clip('hls/0.ts'));

  // GStreamer looks behind an ID3 tag, where the relay sees no manifest to rewrite.
  const id3 = Buffer.concat([Buffer.from('ID3\x04\0\0\0\0\0\x10'), Buffer.alloc(16)]);
  const list = (url: string) =>
    `#EXTM3U\n#EXT-X-TARGETDURATION:8\n#EXTINF:8,\n${url}\n#EXT-X-ENDLIST\n`;
  const box = (type: string, ...content: Buffer[]) => {
    const bytes = Buffer.concat([Buffer.from(`....${type}`), ...content]);
    bytes.writeUInt32BE(bytes.length);
    return bytes;
  };
  const reference = (url: string) => {
    const text = Buffer.from(
      `\0\0\0\0url \0\0\0${String.fromCharCode(url.length + 1)}${url}\0`,
      'latin1',
    );
    return box('moov', box('rmra', box('rmda', box('rdrf', text))));
  };
  const files = [segment, `file://${folder}/0.ts`].flatMap((url) => [
    Buffer.concat([id3, Buffer.from(list(url))]),
    reference(url),
  ]);
  for (const [index, bytes] of files.entries()) {
    await page.begin(site.route(`/${index}.mp4`, file(bytes)), AUTOPLAY);
    expect([index, await page.failure()]).toEqual([index, [4, expect.any(String)]]);
  }
  await page.begin(serveText(site, '/local.m3u8', list(`file://${folder}/0.ts`)), AUTOPLAY);
  expect(await page.failure()).toEqual([4, expect.any(String)]);
  await expectNextToPlay(page, site);
  other.stop();
  expect(other.requests).toEqual([]);
});

test('a video goes on without its sound device', async ({ watch, site }) => {
  const page = await watch({
    command,
    args: ['--audio-sink=identity error-after=12 ! fakesink sync=true'],
  });
  await page.load(`${site.route('/sound.mp4', file(clip('sound.mp4')))}#t=6`, AUTOPLAY);
  await page.has('v.error?.message ?? v.ended');
  await page.shows(BLUE);
});

test('a hardware decoder comes first, and the page takes a video that has no decoder', async ({
  watch,
  site,
}) => {
  const url = site.route('/clip.mp4', file(clip('clip.mp4')));
  const standIn = (more: string) => ({
    GST_PLUGIN_PATH: `${ROOT}build/native/miracast`,
    MULLION_STAND_IN: `avdec_h264 ! ${more}`,
  });
  // Only the stand-in makes green grey.
  const page = await watch({ env: standIn('videobalance saturation=0') });
  await page.load(url);
  await page.shows('#808080');
  await page.box.client.deleteWidget({ id: page.id });

  const none = { GST_PLUGIN_FEATURE_RANK: 'vp8dec:none,avdec_vp8:none,vp8alphadecodebin:none' };
  const lacking = await watch({ env: none });
  await lacking.load(site.route('/clip.webm', file(clip('clip.webm'))), AUTOPLAY);
  await lacking.shows(GREEN);
  expect(await lacking.windows()).toEqual([]);
});

test('500 videos leave the memory, the descriptors and the threads level', async ({
  watch,
  site,
}) => {
  // GStreamer 1.22 may warn when it is stopped just as it starts.
  const warns = /^(\n.*Got data flow before.*\n)*$/;
  const page = await watch({ flags: ['--set', 'video.players=8'], warns });
  const urls = ['sound.mp4', 'clip.webm', 'hls/0.ts', 'hls/clip.m3u8'].map((name) =>
    site.route(`/${name}`, file(clip(name))),
  );
  const script = `async function playAll(count) {
    for (let index = 0; index < count; index++) {
      const v = document.body.appendChild(document.createElement('video'));
      v.src = ${JSON.stringify(urls)}[index % 4];
      await v.play().catch((error) => Promise.reject(new Error(v.src + ': ' + (v.error ?? error).message)));
      v.removeAttribute('src');
      v.load();
      v.remove();
    }
  }`;
  const widgets: number[] = [];
  for (let x = 0; x < 400; x += 100)
    widgets.push(
      await page.box.open(site.page(`<body><script>${script}</script>`), {
        x,
        width: 100,
        height: 100,
      }),
    );

  const proc = `/proc/${page.player.child.pid}`;
  const playAndMeasure = async (count: number) => {
    for (let done = 0; done < count; done += 100)
      await Promise.all(widgets.map((id) => page.box.evaluate(id, 'playAll(25)')));
    const names = () =>
      readdirSync(`${proc}/task`).map((task) => readFileSync(`${proc}/task/${task}/comm`, 'utf8'));
    await expect(() => expect(names()).not.toContain('video\n')).toPass();
    const mib = (field: string) =>
      Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`${proc}/status`, 'utf8'))![1]) /
      1024;
    return {
      descriptors: readdirSync(`${proc}/fd`).length,
      mib: mib('RssAnon') + mib('RssShmem'),
      threads: readdirSync(`${proc}/task`).length,
    };
  };
  // The first videos raise the memory to a level that depends on how many have overlapped.
  const before = await playAndMeasure(200);
  const after = await playAndMeasure(300);
  // The C library keeps a connection for each call that has been under way at once.
  expect(after.descriptors).toBeLessThanOrEqual(before.descriptors + 16);
  // GLib keeps the last videos' threads in a pool for a while.
  expect(after.threads).toBeLessThan(100);
  // Those threads' stacks count until they have gone.
  await eventually(async () => (await playAndMeasure(0)).mib).toBeLessThan(before.mib + 8);
  await eventually(() => page.windows()).toEqual([]);
});
