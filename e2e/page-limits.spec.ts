// A frame limits what it sends to the main process, and its last value still arrives.
import { eventually, expect, test } from './support/fixtures.ts';
import { keyboardIs } from './support/keyboard.ts';
import { CLIP, collectVideoEvents, video } from './support/video.ts';
import { Viewer } from './support/viewer.ts';

const repeat = (code: string, times = 2000) => `for (let n = 1; n <= ${times}; n++) { ${code} }`;

test('of many titles few are set, and the page and the scene have the last', async ({ box }) => {
  const id = await box.open('<title>First</title>');
  const [read, set] = await box.evaluate(
    id,
    `const changes = new MutationObserver(() => {});
    changes.observe(document.head, { subtree: true, childList: true });
    ${repeat('document.title = ` Title  ${n}`')}
    [document.title, changes.takeRecords().length]`,
  );
  expect([read, set]).toEqual(['Title 2000', 10]);
  await eventually(async () => (await box.window(id)).title).toBe('Title 2000');

  const byElement = `${repeat('document.title = n')} document.querySelector('title').text = 'Later'`;
  expect(await box.evaluate(id, `${byElement}; document.title`)).toBe('Later');
  await eventually(async () => (await box.window(id)).title).toBe('Later');
});

test('a bridge message either arrives, or throws an error that gives the limit', async ({
  start,
  site,
}) => {
  const box = await start(['--set', `bridge.origins=${site.url('')}`]);
  const received = await box.collect('WIDGET_EV_MESSAGE');
  const id = await box.open(site.page('<p>'));
  const [sent, refusal] = await box.evaluate(
    id,
    `let sent = 0, refusal;
    try { for (;; sent++) mullion.postMessage(sent); } catch (error) { refusal = String(error); }
    [sent, refusal]`,
  );
  expect(refusal).toMatch(/^RangeError: .* 1000 at once, and then 200 a second/);
  expect(sent).toBeGreaterThanOrEqual(1000);
  await eventually(() => received.length).toBe(sent);
  await box.evaluate(id, 'mullion.postMessage("again")');
  await eventually(() => received.at(-1)!.details.message).toBe('again');
});

test('of many starts, seeks and links the last takes effect', async ({ box, site }) => {
  const { received } = await collectVideoEvents(box);
  const id = await box.open(site.page(video(CLIP)));
  const starts = repeat('v.src = `/${n}.mp4`; v.play().catch(() => {})', 200);
  await box.evaluate(id, `${starts} v.play()`);
  await eventually(() => received.at(-1)?.data).toBe(site.url('/200.mp4'));

  received.length = 0;
  await box.evaluate(id, `${repeat('v.currentTime = n')} v.pause()`);
  await eventually(() => received.slice(-2).map(({ details }) => details)).toMatchObject([
    { action: 'seek', time: 2000 },
    { action: 'pause' },
  ]);

  const url = site.page('<p>');
  const click = `Object.assign(document.createElement('a'), { href: '${url}?link' + n, target: '_blank' }).click()`;
  await box.evaluate(id, repeat(click, 30));
  await eventually(async () => (await box.window(id)).url).toBe(`${url}?link30`);
});

test('the keyboard follows a page that keeps moving the focus to its last field', async ({
  box,
}) => {
  const id = await box.open('<input id="a" autofocus><input id="b"><input id="last" type="tel">');
  const viewer = new Viewer(box);
  await viewer.press('ok');
  await keyboardIs(box, 'open');
  await eventually(() => viewer.focusOnScreen()).toBeDefined();
  const firstLetter = await viewer.focusOnScreen();
  const move = '(n % 2 ? a : b).focus(); await new Promise((done) => setTimeout(done))';
  await box.evaluate(id, `(async () => { ${repeat(move, 100)} last.focus() })()`);
  await eventually(() => viewer.focusOnScreen()).not.toEqual(firstLetter);
  await viewer.sees('phone').type('5');
  expect(await box.evaluate(id, 'last.value')).toBe('5');
});
