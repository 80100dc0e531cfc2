// Mullion's own alert, confirm, prompt and login.
import { Code, Key } from '../src/client/index.ts';
import { SURFACE, WARNING } from './support/colours.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { keyboardIs } from './support/keyboard.ts';
import { BLUE, RED, solid } from './support/pages.ts';
import { Viewer } from './support/viewer.ts';

const PLACE = { x: 100, y: 50, width: 500, height: 400 };

const dialogIs = (box, state: 'open' | 'closed') =>
  eventually(async () => (await box.picture()).boundsOf(SURFACE) !== undefined).toBe(
    state === 'open',
  );

/** Runs it in the page, and gives what waits for its result. */
async function ask(box, id: number, call: string) {
  await box.evaluate(id, `delete window.result; setTimeout(() => (window.result = [${call}]))`);
  await dialogIs(box, 'open');
  return async () => {
    await dialogIs(box, 'closed');
    return (await box.evaluate(id, 'result'))[0];
  };
}

test('the remote answers each, inside its widget, while another of the same site runs on', async ({
  box,
  site,
}) => {
  const corner = { x: 620, y: 0, width: 100, height: 100 };
  const other = await box.open(site.page(solid(BLUE)), corner);
  const id = await box.open(site.page(solid(RED)), PLACE);
  await box.shows(BLUE, corner);
  const viewer = new Viewer(box);

  let result = await ask(box, id, 'alert("<img src=x> ".repeat(500))');
  const picture = await box.picture();
  const card = picture.boundsOf(SURFACE)!;
  expect(Math.min(card.x - PLACE.x, card.y - PLACE.y)).toBeGreaterThan(0);
  expect(Math.max(card.x + card.width - 600, card.y + card.height - 450)).toBeLessThan(0);
  expect(picture.boundsOf(BLUE)).toEqual(corner);
  await box.client.setFocus({ id: other });
  await viewer.press('ok');
  expect(await box.events(other, 'keydown')).toHaveLength(1);
  await box.client.setFocus({ id });
  await viewer.press('ok');
  expect(await result()).toBe(null);

  for (const [buttons, answer] of [
    ['ok', true],
    ['right ok', false],
  ] as const) {
    result = await ask(box, id, 'confirm("Sure?")');
    await viewer.press(buttons);
    expect(await result(), buttons).toBe(answer);
  }

  result = await ask(box, id, 'prompt("Name?", "old")');
  await viewer.press('ok');
  await viewer.sees().type('né');
  await viewer.pressKeys('go');
  expect(await result()).toBe('né');
  result = await ask(box, id, 'prompt("Name?")');
  await viewer.press('ok');
  await keyboardIs(box, 'open');
  await viewer.press('back');
  await keyboardIs(box, 'closed');
  await dialogIs(box, 'open');
  await viewer.press('back');
  expect(await result()).toBe(null);
  expect(await box.evaluate(id, 'document.hasFocus()')).toBe(true);
});

test("a frame's dialog is shown too, and blocks no widget of that frame's site", async ({
  box,
  site,
}) => {
  const other = await box.open(site.foreignPage(solid(BLUE)), {
    x: 620,
    y: 0,
    width: 100,
    height: 100,
  });
  const asking = `<script>onmessage = () => parent.postMessage({ type: 'answer', value: confirm('?') }, '*')</script>`;
  const id = await box.open(
    site.page(solid(RED, `<iframe src="${site.foreignPage(asking)}"></iframe><iframe></iframe>`)),
    PLACE,
  );
  const viewer = new Viewer(box);
  await box.evaluate(id, 'frames[0].postMessage(0, "*")');
  await dialogIs(box, 'open');
  expect((await box.client.evaluate({ id: other, script: '1', timeoutMs: 5000 })).json).toBe('1');
  await viewer.press('ok');
  await eventually(() => box.events(id, 'answer')).toEqual([{ type: 'answer', value: true }]);
  await dialogIs(box, 'closed');

  const result = await ask(box, id, 'frames[1].confirm("?")');
  await viewer.press('ok');
  expect(await result()).toBe(true);
});

test('no page stays blocked, whether it asks in a loop or is to go @frames', async ({
  start,
  site,
}) => {
  const box = await start();
  const id = await box.open(site.page(solid(RED)));
  const viewer = new Viewer(box);
  await box.evaluate(id, 'setTimeout(() => { for (let i = 0; i < 1000; i++) alert(i) })');
  const isFree = async () =>
    (await box.client.call('evaluate', { id, script: '1', timeoutMs: 100 })).code === Code.SUCCESS;
  await dialogIs(box, 'open');
  let answers = 0;
  await eventually(async () => {
    if ((await box.picture()).boundsOf(SURFACE)) {
      answers++;
      await viewer.press('right ok');
    }
    return isFree();
  }).toBe(true);
  expect(answers).toBeLessThanOrEqual(10);

  await box.client.setURL({
    id,
    url: site.page(
      solid(
        RED,
        '<script>onbeforeunload = onpagehide = () => alert(1); setInterval(alert)</script>',
      ),
    ),
  });
  await dialogIs(box, 'open');
  await box.client.setURL({ id, url: site.page(solid(BLUE)) });
  await box.loaded(id);
  await dialogIs(box, 'closed');
  await ask(box, id, 'alert()');
  await box.client.deleteWidget({ id });
  await dialogIs(box, 'closed');
  await ask(box, await box.open(solid(RED)), 'alert("Mullion stops with this open")');
});

test('a login is typed by remote, asked for again when wrong, and never published', async ({
  box,
  site,
}) => {
  const tries: string[] = [];
  let refuse!: () => void;
  const mayRefuse = new Promise<void>((resolve) => (refuse = resolve));
  const url = site.route('/private', async ({ headers }, response) => {
    const given = atob(headers.authorization?.slice(6) ?? '');
    if (given) tries.push(given);
    if (given === 'me:wrong') await mayRefuse;
    if (given === 'me:sesame')
      response.writeHead(200, { 'content-type': 'text/html' }).end(solid(BLUE));
    else response.writeHead(401, { 'www-authenticate': 'Basic realm="Staff"' }).end('No');
  });
  const received = await box.collect('EV_WIDGET', 'EV_INPUT');
  const viewer = new Viewer(box);
  // Another site's image is not to ask.
  const id = await box.open(site.foreignPage(solid(RED, `<img src="${url}">`)));

  await box.client.setURL({ id, url });
  await dialogIs(box, 'open');
  await viewer.press('back');
  expect(await box.settled(id)).toMatchObject({ message: expect.stringContaining('401') });
  await dialogIs(box, 'closed');

  await box.client.reload({ id });
  await dialogIs(box, 'open');
  for (const key of [...Buffer.from('me\twrong'), Key.OK]) await box.client.sendKey({ key });
  await eventually(() => tries).toEqual(['me:wrong']);
  // The first dialog has a warning too, and would pass for the second while it is on the screen.
  await dialogIs(box, 'closed');
  refuse();
  await eventually(
    async () => (await box.picture()).boundsOf(WARNING) && viewer.focusOnScreen(),
  ).toBeDefined();
  await viewer.press('ok');
  await viewer.sees('text', 'next').pressKeys('m', 'e', 'next');
  await viewer.sees('password').type('sesame');
  await viewer.pressKeys('go');
  await box.loaded(id);
  expect(tries.slice(0, 2)).toEqual(['me:wrong', 'me:sesame']);
  expect(JSON.stringify([received, await box.client.getScene()])).not.toMatch(/sesame|wrong/);
});
