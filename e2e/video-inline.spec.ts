import { eventually, expect, test } from './support/fixtures.ts';
import { GREEN } from './support/pages.ts';
import {
  CLIP,
  drained,
  collectVideoEvents,
  page,
  roughly,
  serveClips,
  video,
} from './support/video.ts';

test.describe('what stays in the page', () => {
  const playsGreen = async (box, id: number) => {
    await eventually(async () => roughly((await box.picture()).rgb(200, 150))).toBe(GREEN);
    await eventually(() => box.evaluate(id, 'v.currentTime')).toBeGreaterThan(0);
  };
  const CANVAS = `const c = document.createElement('canvas').getContext('2d'); c.fillStyle = '${GREEN}'; setInterval(() => c.fillRect(0, 0, 999, 999), 30)`;

  for (const [what, html] of Object.entries({
    'a blob': `${video('autoplay')}<script>fetch('/clip.mp4').then((got) => got.blob()).then((blob) => v.src = URL.createObjectURL(blob))</script>`,
    "hls.js's MediaSource": `${video('autoplay')}<script src="/hls.js"></script><script>const hls = new Hls(); hls.loadSource('/hls/clip.m3u8'); hls.attachMedia(v)</script>`,
    'a stream': `${video('autoplay')}<script>${CANVAS}; v.srcObject = c.canvas.captureStream()</script>`,
    'a muted looping background': video(`${CLIP} autoplay muted loop`),
  })) {
    test(what, async ({ box, site }) => {
      serveClips(site);
      const middleware = await collectVideoEvents(box);
      await playsGreen(box, await box.open(site.page(page(html))));
      expect(await drained(box, middleware)).toEqual([]);
    });
  }

  test('everything while nobody is registered, before and after', async ({ box, site }) => {
    serveClips(site);
    const id = await box.open(site.page(page(video(`${CLIP} autoplay`))));
    await playsGreen(box, id);

    const events = await box.client.subscribe('VIDEO_EV_URI');
    await box.evaluate(id, 'v.src = "/clip.mp4?again"; v.play()');
    expect((await events.read())!.data).toBe(site.url('/clip.mp4?again'));
    await events.close();
    await box.evaluate(id, 'v.pause(); v.play()');
    await playsGreen(box, id);
  });

  test('a format that the player does not take, if the fallback is inline', async ({
    start,
    site,
  }) => {
    serveClips(site);
    const box = await start([
      '--set',
      'video.fallback=inline',
      '--set',
      'video.types=hls,video/x-odd',
    ]);
    const middleware = await collectVideoEvents(box);
    const id = await box.open(site.page(page(video('src="/clip.webm" autoplay'))));
    await playsGreen(box, id);
    expect(
      await box.evaluate(id, '["video/webm", "video/x-odd"].map((type) => v.canPlayType(type))'),
    ).toEqual(['maybe', 'maybe']);
    expect(await drained(box, middleware)).toEqual([]);
  });
});
