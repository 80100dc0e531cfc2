// What the viewer sees in a video's place. The screenshots are kept in build/test-results.
import { writeFileSync } from 'node:fs';
import { eventually, expect, test } from './support/fixtures.ts';
import { RED } from './support/pages.ts';
import { collectVideoEvents, page, serveClips } from './support/video.ts';

const POSTER = `<svg xmlns="http://www.w3.org/2000/svg" width="380" height="180"><rect width="380" height="180" fill="${RED}"/></svg>`;
const VIDEOS = {
  bare: 'src="/clip.mp4" controls',
  poster: 'src="/clip.mp4" poster="/poster.svg"',
  loading: 'src="/clip.mp4" poster="/poster.svg" autoplay',
  unsupported: 'src="/clip.webm" controls autoplay',
  failed: 'src="/fails.mp4" autoplay',
  small: 'src="/clip.mp4" style="width:160px;height:90px"',
};
const LAYOUT =
  'JSON.stringify([...document.querySelectorAll("*")].map((e) => [e.getBoundingClientRect(), e.getAttributeNames()]))';

async function showCards(box, site) {
  const fetches = serveClips(site);
  site.route('/poster.svg', (_request, response) =>
    response.writeHead(200, { 'content-type': 'image/svg+xml' }).end(POSTER),
  );
  const videos = Object.entries(VIDEOS).map(
    ([name, attributes]) => `<video id="${name}" width="380" height="180" ${attributes}></video>`,
  );
  const url = site.route('/cards', (_request, response) => {
    const policy = "default-src 'self'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
    response.writeHead(200, { 'content-type': 'text/html', 'content-security-policy': policy });
    response.end(
      page(
        `<style>html { background: #888; overflow: hidden } video { float: left; margin: 10px }</style>${videos.join('')}`,
      ),
    );
  });
  const id = await box.open(url);
  const untouched = await box.evaluate(id, LAYOUT);
  fetches.length = 0;

  const { received } = await collectVideoEvents(box);
  await box.client.setURL({ id, url: `${url}?claimed` });
  await eventually(() => received.length).toBe(2);
  const videoId = received.find(({ data }) => data.includes('fails')).details.video_id;
  await box.client.setVideoState({ videoId, error: 'gone' });
  await box.loaded(id);
  expect(await box.evaluate(id, LAYOUT)).toBe(untouched);
  expect(await box.evaluate(id, 'unsupported.play().catch(({ name }) => name)')).toBe(
    'NotSupportedError',
  );
  expect(fetches).toEqual([]);

  /** The white pixels of each video's box, which are its text and its icon. */
  const inks = async () => {
    const picture = await box.picture();
    return Object.keys(VIDEOS).map((_name, index) => {
      const [left, top] = [10 + 400 * (index % 2), 10 + 200 * Math.floor(index / 2)];
      let ink = 0;
      for (let pixel = 0; pixel < 380 * 180; pixel++)
        ink += +(picture.colour(left + (pixel % 380), top + Math.floor(pixel / 380)) === '#ffffff');
      return ink;
    });
  };
  await eventually(async () => (await inks()).map((ink) => ink > 50)).toEqual([
    true,
    false,
    true,
    true,
    true,
    true,
  ]);
  return inks();
}

test('a card says what the video waits for, in the configured language or words', async ({
  start,
  site,
}, testInfo) => {
  const inks = [];
  for (const flags of [
    [],
    ['--set', 'ui.language=fr', '--set', 'video.texts={loading="<b>&amp; ]]> Un instant"}'],
  ]) {
    const box = await start([...flags, '--set', 'video.start_timeout_ms=60000']);
    inks.push(await showCards(box, site));
    const picture = await box.picture();
    writeFileSync(testInfo.outputPath(`cards-${inks.length}.png`), picture.bytes);
    expect(picture.boundsOf(RED)).toEqual({ x: 410, y: 10, width: 380, height: 180 });
    // The poster shows dimly behind "loading".
    expect(picture.rgb(15, 215)[0]).toBeGreaterThan(2 * picture.rgb(15, 215)[2]);
  }
  const [english, french] = inks;
  expect(new Set(english).size).toBe(6);
  expect(french.map((ink, index) => ink !== english[index])).toEqual([
    true,
    false,
    true,
    true,
    true,
    true,
  ]);
});
