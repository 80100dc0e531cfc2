// Windows that pages open. src/main/core/widgets/stack.test.ts has the rules of the stack.
import { text } from 'node:stream/consumers';
import { collectBlocked } from './support/blocked.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { keyboardIs } from './support/keyboard.ts';
import { BLUE, field, GREEN, RED, solid, WHITE } from './support/pages.ts';
import { Viewer } from './support/viewer.ts';

test('a sign-in across two origins completes by remote, with the virtual keyboard', async ({
  box,
  site,
}) => {
  const answer = `opener.postMessage({ type: 'user', name: field.value }, '*'); window.close(); return false`;
  const login = site.foreignPage(
    solid(BLUE, `<title>Sign in</title><form onsubmit="${answer}">${field()}</form>`),
  );
  const app = site.page(
    solid(
      RED,
      `<title>App</title><button id="signIn" autofocus>Sign in</button><script>
        signIn.onclick = () => {
          window.popup = open('', 'login', 'width=90,height=90,left=9,javascript=no');
          popup.document.write('Please wait');
          setInterval(() => { if (popup.closed) document.title = 'Closed'; }, 50);
          popup.location = '${login}';
        };
      </script>`,
    ),
  );
  const id = await box.open(app);
  const events = await box.collect('WIDGET_EV_URL_CHANGED', 'WIDGET_EV_CLOSED');
  const viewer = new Viewer(box);
  await viewer.isAt(id, 'signIn');
  await viewer.press('ok');
  await box.shows(BLUE, SCREEN);
  await box.loaded(id);
  await eventually(() => box.window(id)).toMatchObject({ url: login, title: 'Sign in' });

  await viewer.isAt(id, 'field');
  await viewer.press('ok');
  await keyboardIs(box, 'open');
  await viewer.type('as');
  await viewer.pressKeys('go');
  await eventually(() => box.window(id)).toMatchObject({ url: app, title: 'Closed' });
  await box.shows(RED, SCREEN);
  await eventually(() => box.events(id, 'user')).toEqual([{ type: 'user', name: 'as' }]);
  expect((await box.events(id, 'keydown')).map(({ key }) => key)).toEqual(['Enter']);
  await viewer.isAt(id, 'signIn');
  await eventually(() => events.slice(-2).map(({ details }) => details)).toEqual([
    { id, url: login },
    { id, url: app },
  ]);
});

test('four windows stack and a name raises its window; back and setURL leave them', async ({
  box,
  site,
}) => {
  const blocked = await collectBlocked(box);
  const [green, held] = [site.page(solid(GREEN)), site.heldPage('<p>')];
  const id = await box.open(site.page(solid(RED)));
  const openFive = `window.all = ['a', 'b', 'c', 'd', 'e'].map((name) => open('', name));
    all[3].reuse = () => open('${green}', 'b');
    all.map(Boolean)`;
  expect(await box.evaluate(id, openFive)).toEqual([true, true, true, true, false]);
  await blocked.next('popup');
  await eventually(() => box.evaluate(id, 'name')).toBe('d');
  await box.shows(WHITE, SCREEN);

  await box.evaluate(id, 'void reuse()');
  await box.shows(GREEN, SCREEN);
  await box.evaluate(id, `opener.all[0].close(); opener.all[3].location = '${held.url}'`);
  await eventually(async () => (await box.window(id)).url).toBe('about:blank');
  await new Viewer(box).press('back');
  await box.shows(GREEN, SCREEN);

  await box.client.setURL({ id, url: site.page(solid(BLUE)) });
  await box.shows(BLUE, SCREEN);
  await box.client.goBack({ id });
  await box.shows(RED, SCREEN);
});

test('a POST keeps its body, a link loads in place, and a download leaves no window', async ({
  box,
  site,
}) => {
  const blocked = await collectBlocked(box);
  const posts: object[] = [];
  const action = site.route('/post', (request, response) => {
    void text(request).then((body) => {
      posts.push({ body, ...request.headers });
      response.writeHead(200, { 'content-type': 'text/html' }).end(solid(GREEN));
    });
  });
  const download = site.route('/file', (_request, response) => {
    response.writeHead(200, { 'content-disposition': 'attachment' }).end('text');
  });
  const next = site.page(solid(BLUE));
  const url = site.page(
    solid(
      RED,
      `<form id="form" method="post" target="_blank" action="${action}" enctype="multipart/form-data">
      <input name="room" value="412"></form><a id="link" target="_blank" href="${next}"></a>`,
    ),
  );
  const id = await box.open(url);
  await box.evaluate(id, 'form.submit()');
  await box.shows(GREEN, SCREEN);
  expect(posts).toMatchObject([
    { body: expect.stringContaining('"room"\r\n\r\n412'), referer: url, origin: site.url('') },
  ]);
  await box.client.goBack({ id });

  await box.evaluate(id, `void (window.popup = open('${download}'))`);
  await blocked.next('download', download);
  await eventually(() => box.evaluate(id, 'popup.closed')).toBe(true);
  await box.loaded(id);

  await box.evaluate(id, 'link.click()');
  await box.shows(BLUE, SCREEN);
  await box.loaded(id);
  expect(await box.evaluate(id, '[history.length, document.referrer]')).toEqual([2, url]);
});
