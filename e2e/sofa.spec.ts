// The whole journey with a remote's six buttons, and what the viewer sees on each size of TV.
import { writeFileSync } from 'node:fs';
import { FOCUS, SURFACE } from './support/colours.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { serveHotel } from './support/hotel.ts';
import { Viewer } from './support/viewer.ts';

const BARS = ['setLocationBarVisibility', 'setHistoryNavigationVisibility', 'setMenuVisibility'];

async function openBrowser(box, url: string) {
  const { id } = await box.client.newWidgetFullScreen({ url });
  for (const bar of BARS) await box.client[bar]({ id, visible: true });
  await box.loaded(id);
  const reaches = async (wanted: string | RegExp) => {
    await eventually(async () => (await box.window(id)).url).toMatch(wanted);
    await box.loaded(id);
  };
  return { id, reaches };
}

test('six buttons type an address, follow a link, submit a form with accents, and go back', async ({
  start,
  site,
}) => {
  serveHotel(site);
  const box = await start(['--size', '1280x720']);
  const viewer = new Viewer(box);
  const { id, reaches } = await openBrowser(box, 'about:blank');

  await viewer.press('up ok');
  await viewer.sees('url').type(`127.0.0.1:${site.port}`);
  await viewer.pressKeys('go');
  await reaches(site.url('/'));

  await viewer.press('down right');
  await viewer.isAt(id, 'book');
  await viewer.press('ok');
  await reaches(/book$/);

  await viewer.press('down down ok');
  await viewer.sees('text', 'next').type('Zoé Müller');
  await viewer.pressKeys('next');
  await viewer.sees('email', 'next').type('z@example');
  await viewer.pressKeys('.com', 'next');
  await viewer.sees('number').pressKeys('4', 'done');
  await viewer.press('down ok down ok');
  await reaches(/thanks/);
  expect(site.requests.filter((path) => path.startsWith('/thanks'))).toEqual([
    '/thanks?guest=Zo%C3%A9+M%C3%BCller&mail=z%40example.com&count=4&terrace=on',
  ]);

  await viewer.press('back');
  await reaches(/book$/);
  await viewer.press('back');
  await reaches(/\d\/$/);
});

for (const [width, height, language] of [
  [1280, 720, 'en'],
  [1920, 1080, 'fr'],
  [3840, 2160, 'en'],
] as const) {
  test(`at ${height}p, the focus is large and within the safe margins in every state`, async ({
    start,
    site,
  }, testInfo) => {
    test.slow();
    serveHotel(site);
    const box = await start(['--size', `${width}x${height}`, '--set', `ui.language=${language}`]);
    const viewer = new Viewer(box, { 'ui.language': language });
    const { id } = await openBrowser(box, site.url('/book'));

    let last;
    /** Each state has its focus somewhere else. The pictures stay in build/test-results. */
    const look = async (name: string) => {
      let picture, focus;
      await eventually(async () => {
        const before = focus;
        focus = JSON.stringify((picture = await box.picture()).boundsOf(FOCUS));
        return focus !== undefined && focus !== last && focus === before;
      }).toBe(true);
      last = focus;
      writeFileSync(testInfo.outputPath(`${name}.png`), picture.bytes);
      const seen = JSON.parse(focus);
      expect(seen.height, name).toBeGreaterThan(height * 0.04);
      expect(Math.min(seen.x, width - seen.x - seen.width), name).toBeGreaterThan(width * 0.025);
      expect(Math.min(seen.y, height - seen.y - seen.height), name).toBeGreaterThan(height * 0.025);
      return picture;
    };

    await viewer.press('down right');
    expect((await look('link')).boundsOf(SURFACE)).toMatchObject({ x: 0, y: 0, width });
    await viewer.press('down ok');
    await viewer.sees('text', 'next').type('Zoé');
    await look('accents');
    await viewer.pressKeys('next');
    await viewer.sees('email', 'next').type('zoe');
    await look('keyboard');
    await viewer.pressKeys('next');
    await viewer.sees('number').pressKeys('2');
    await look('numbers');
    await viewer.press('back up up up up');
    await look('address');
    await viewer.press('right right right right right');
    await look('menu');
    await viewer.press('ok');
    await look('erase');
    await viewer.press('back');
    await box.evaluate(id, 'setTimeout(() => prompt("Which name is the booking under?", "Zoé"))');
    await look('prompt');
    await viewer.press('back');
    const realm = { 'www-authenticate': 'Basic realm="Staff only"' };
    await box.client.setURL({
      id,
      url: site.route('/staff', (_request, response) => response.writeHead(401, realm).end()),
    });
    await look('login');
  });
}
