// PDFs, made by pdf-lib, and judged by the colours of their pages.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PDFName } from 'pdf-lib';
import { Code, Key } from '../src/client/index.ts';
import { collectBlocked } from './support/blocked.ts';
import { SCREEN, type Box } from './support/box.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { BLUE, GREEN, GREY, RED, solid } from './support/pages.ts';
import { colouredPdf, servePdf } from './support/pdfs.ts';
import { Viewer } from './support/viewer.ts';

const COLOURS = [RED, GREEN, BLUE];
const WHOLE_PAGE = { x: 250, y: 0, width: 300, height: 600 };

const shows = (box: Box, colour: string) => eventually(() => box.colour(400, 300)).toBe(colour);
const says = (box: Box, id: number, text: string) =>
  eventually(() => box.evaluate(id, 'document.body.innerText')).toContain(text);

test("a form's PDF is asked for once, is read by the remote, and is left by back @frames", async ({
  box,
  site,
}) => {
  const bytes = await colouredPdf(COLOURS, (pdf) => {
    pdf.setTitle('Room <b>service</b>');
    pdf.addJavaScript('start', 'app.alert("A script has run.")');
  });
  const url = servePdf(site, '/bill', bytes, {
    'content-security-policy': "sandbox; default-src 'none'",
    'cache-control': 'no-store',
  });
  const form = `<form method="post" action="${url}#page=2"><button autofocus>Bill</button></form>`;
  const id = await box.open(site.page(solid(GREY, form)));
  const viewer = new Viewer(box);
  await viewer.press('ok');
  await box.shows(GREEN, WHOLE_PAGE);
  await box.loaded(id);
  await eventually(() => box.window(id)).toMatchObject({
    url: `${url}#page=2`,
    title: 'Room <b>service</b>',
  });
  expect(site.requests.filter((path) => path === '/bill')).toHaveLength(1);

  await viewer.press('right');
  await shows(box, BLUE);
  await says(box, id, '3 / 3');
  await box.client.sendKey({ key: Key.CHANNEL_DOWN });
  await viewer.press('up');
  await shows(box, RED);
  // At its width the page is 1600 pixels high, which takes five presses to scroll through.
  await viewer.press('ok');
  await box.shows(RED, SCREEN);
  await viewer.press('down down down down down');
  await says(box, id, '1 / 3');
  await viewer.press('down');
  await box.shows(GREEN, SCREEN);
  await viewer.press('back');
  await shows(box, GREY);
});

test('the arrows lead into each kind of frame, turn its pages, and lead out', async ({
  box,
  site,
}) => {
  const url = servePdf(site, '/frame.pdf', await colouredPdf([RED, GREEN]));
  const id = await box.open(site.page(solid(GREY)));
  const frames = `<style>iframe, embed, object { display: block; border: 0; width: 800px; height: 150px }</style>
    <iframe src="${url}"></iframe>
    <embed src="${url.replace('127.0.0.1', 'localhost')}" type="application/pdf">
    <object data="${url}"></object>`;
  await box.client.setURL({
    id,
    url: site.page(solid(BLUE, `${frames}<button id="end">End</button>`)),
  });
  const viewer = new Viewer(box);
  for (const y of [50, 200, 350]) await eventually(() => box.colour(400, y)).toBe(RED);
  for (const y of [50, 200, 350]) {
    await viewer.press('down right');
    await eventually(() => box.colour(400, y)).toBe(GREEN);
  }
  await viewer.press('down');
  await viewer.isAt(id, 'end');
  await viewer.press('up left back');
  await shows(box, GREY);
});

test('a local PDF follows its links and its size, and a blob outlives its maker', async ({
  box,
  site,
  folder,
}) => {
  const bytes = await colouredPdf(COLOURS, (pdf) => {
    const [first, , last] = pdf.getPages();
    const link = { Subtype: 'Link', Rect: [0, 500, 100, 600], Dest: [last.ref, 'Fit'] };
    first.node.set(PDFName.of('Annots'), pdf.context.obj([link]));
  });
  writeFileSync(join(folder, 'menu.pdf'), bytes);
  const id = await box.open(`file://${folder}/menu.pdf`);
  await box.shows(RED, WHOLE_PAGE);
  await box.client.clickCursorAbsolute({ x: 300, y: 50 });
  await shows(box, BLUE);
  await box.client.setSizeAbsolute({ id, width: 200, height: 600 });
  await box.shows(BLUE, { x: 0, y: 100, width: 200, height: 400 });

  const maker = `<meta http-equiv="content-security-policy" content="default-src 'unsafe-inline'">
    <script>
      const url = URL.createObjectURL(new Blob([new Uint8Array([${bytes.join()}])], { type: 'application/pdf' }));
      location = url;
      URL.revokeObjectURL(url);
    </script>`;
  await box.client.setURL({ id, url: site.page(maker) });
  await box.shows(RED, { x: 0, y: 100, width: 200, height: 400 });
  await new Viewer(box).press('right');
  await box.shows(GREEN, { x: 0, y: 100, width: 200, height: 400 });
});

test('what cannot be shown says why, and a download stays refused', async ({ box, site }) => {
  const bytes = await colouredPdf(COLOURS);
  const id = await box.open(servePdf(site, '/damaged', Buffer.from('%PDF-1.7 and no more')));
  await says(box, id, 'The file is damaged.');

  const announcing = (length: number, body: Buffer) =>
    site.route(`/${length}`, (_request, response) => {
      response.writeHead(200, { 'content-type': 'application/pdf', 'content-length': length });
      response.write(body, () => response.socket?.end());
    });
  await box.client.setURL({ id, url: announcing(2 ** 30, bytes) });
  await box.loaded(id);
  await says(box, id, 'larger than 100 MB');

  const blocked = await collectBlocked(box);
  for (const url of [
    servePdf(site, '/saved.pdf', bytes, { 'content-disposition': 'attachment' }),
    servePdf(site, '/zip.pdf', Buffer.from('PK\0'), { 'content-type': 'application/octet-stream' }),
  ]) {
    await box.evaluate(id, `void (location = '${url}')`);
    await blocked.next('download', url);
  }

  await box.client.setURL({ id, url: announcing(bytes.length + 1, bytes) });
  const { code, message } = await box.settled(id);
  expect(code).not.toBe(Code.SUCCESS);
  expect(message).toContain('ERR_CONNECTION_CLOSED');
});
