// A C program opens a page, and its player's picture is letterboxed in a video of any shape.
import { writeFileSync } from 'node:fs';
import type { Box } from './support/box.ts';
import { eventually, expect } from './support/fixtures.ts';
import { BLACK, RED, WHITE } from './support/pages.ts';
import { isGreen, showsClipAt, test } from './support/player-fixtures.ts';
import { page, serveClips } from './support/video.ts';

const LANDSCAPE = { src: '/clip.mp4', ratio: 16 / 9 };
const PORTRAIT = { src: '/portrait.mp4', ratio: 9 / 16 };
const CORNER = 20;
const STYLE = `<style>html { background: ${RED}; overflow: hidden } main { margin: ${CORNER}px }</style>`;
/** The widget that the player opens is the first window. */
const WIDGET = 1;

function letterbox(ratio: number, across: number, down: number) {
  const width = Math.min(across, down * ratio);
  const height = width / ratio;
  return { x: CORNER + (across - width) / 2, y: CORNER + (down - height) / 2, width, height };
}

/** Pauses the video while its clip is still green. */
async function holdPicture(box: Box) {
  const video = 'document.querySelector("video")';
  await eventually(() => box.evaluate(WIDGET, `${video}.duration`)).toBeGreaterThan(0);
  await box.evaluate(WIDGET, `${video}.pause(); ${video}.currentTime = 1`);
}

test('a plain video of any shape has its picture, start after start', async ({
  start,
  site,
  player,
}) => {
  const box = await start();
  serveClips(site);
  await player(box, '--attach', site.page(page(`${STYLE}<main id="main"></main>`)));
  await box.loaded(WIDGET);
  const play = async (src: string, width: number, height: number) => {
    await box.evaluate(WIDGET, 'main.replaceChildren()');
    await eventually(() => box.stack()).toEqual([WIDGET]);
    const html = `<video id="v" src="${src}" width="${width}" height="${height}" style="display:block"></video>`;
    await box.evaluate(WIDGET, `main.innerHTML = '${html}'; v.play()`);
    await holdPicture(box);
  };

  for (const [width, height] of [
    [300, 150],
    [640, 480],
    [761, 333],
    [33, 17],
  ]) {
    for (const { src, ratio } of [LANDSCAPE, PORTRAIT]) {
      await play(src, width, height);
      await showsClipAt(box, letterbox(ratio, width, height));
    }
  }

  // The player survives sizes that it could not draw.
  for (const [width, height] of [
    [1, 1],
    [700, 1],
    [100_000, 100_000],
  ]) {
    await play(PORTRAIT.src, width, height);
    await eventually(async () => (await box.window((await box.stack())[0])).width).toBe(width);
    await box.evaluate(WIDGET, 'v.width = 400; v.height = 300');
    await showsClipAt(box, letterbox(PORTRAIT.ratio, 400, 300));
  }

  await play(LANDSCAPE.src, 1600, 1000);
  await showsClipAt(box, { x: CORNER, y: 70, width: 780, height: 530 });
  expect(await box.evaluate(WIDGET, 'received')).not.toContain('error');
});

const LIBRARIES = {
  'video.js': {
    html: (src: string, width: number, height: number) =>
      `<link rel="stylesheet" href="/video.css"><script src="/video.js"></script>
      <main><video id="v" class="video-js" controls width="${width}" height="${height}"><source src="${src}" type="video/mp4"></video></main>
      <script>videojs('v')</script>`,
    bigButton: '.vjs-big-play-button',
    bar: '.vjs-control-bar',
    fullScreenButton: '.vjs-fullscreen-control',
  },
  Plyr: {
    html: (src: string, width: number, height: number) =>
      `<link rel="stylesheet" href="/plyr.css"><script src="/plyr.js"></script>
      <main style="width:${width}px"><video id="v" controls><source src="${src}" type="video/mp4"></video></main>
      <script>new Plyr('#v', { ratio: '${width}:${height}', iconUrl: '/plyr.svg', blankVideo: '' })</script>`,
    bigButton: '.plyr__control--overlaid',
    bar: '.plyr__controls',
    fullScreenButton: '[data-plyr=fullscreen]',
  },
};

for (const [name, { html, bigButton, bar, fullScreenButton }] of Object.entries(LIBRARIES)) {
  test(`an unchanged ${name} of any shape shows the picture beneath its controls`, async ({
    start,
    site,
    player,
  }, testInfo) => {
    const box = await start();
    const fetches = serveClips(site);
    const shapes = [
      { clip: LANDSCAPE, width: 640, height: 480 },
      { clip: LANDSCAPE, width: 750, height: 300 },
      { clip: PORTRAIT, width: 500, height: 400 },
    ].map((shape) => ({
      ...shape,
      url: site.page(page(STYLE + html(shape.clip.src, shape.width, shape.height))),
    }));
    const rectangleOf = (selector: string) =>
      box.evaluate(WIDGET, `document.querySelector('${selector}')?.getBoundingClientRect() ?? {}`);
    const press = async (selector: string) => {
      await eventually(async () => (await rectangleOf(selector)).width).toBeGreaterThan(0);
      const { x, y, width, height } = await rectangleOf(selector);
      await box.client.clickCursorAbsolute({
        x: Math.round(x + width / 2),
        y: Math.round(y + height / 2),
      });
    };
    await player(box, '--attach', shapes[0].url);

    for (const { clip, width, height, url } of shapes) {
      if (url !== shapes[0].url) await box.client.setURL({ id: WIDGET, url });
      await box.loaded(WIDGET);
      await box.painted(WIDGET);
      await press(bigButton);
      await holdPicture(box);

      // The bar darkens the picture's lower edge.
      const { height: down, ...wanted } = letterbox(clip.ratio, width, height);
      await showsClipAt(box, wanted);
      await eventually(async () => {
        // Plyr's bar slides in on a pause, so its place is read anew each time.
        const { top } = await rectangleOf(bar);
        const icons = (await box.picture()).boundsOf(WHITE);
        return icons && icons.y + icons.height > top && icons.width > width * 0.8;
      }).toBe(true);
      const picture = await box.picture();
      writeFileSync(testInfo.outputPath(`${width}x${height}.png`), picture.bytes);
      const edge = [CORNER - 1, CORNER + 1, CORNER + width].map((at) => picture.colour(at, 30));
      expect(edge).toEqual([RED, BLACK, RED]);
      expect(picture.bounds(isGreen)!.height).toBeGreaterThan(down * 0.75);
    }

    await press(fullScreenButton);
    await showsClipAt(box, { x: 231, y: 0, width: 338 });
    writeFileSync(testInfo.outputPath('full-screen.png'), (await box.picture()).bytes);
    expect(fetches.filter(({ byBrowser }) => byBrowser)).toEqual([]);
  });
}
