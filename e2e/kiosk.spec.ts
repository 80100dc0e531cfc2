// A screen with a start URL and no middleware is never left blank, or with no way on.
import { writeFileSync } from 'node:fs';
import { Code } from '../src/client/index.ts';
import { AUTHORITY, Certificate, SERVER, trustedCertificate } from './support/authority.ts';
import { ERROR_PAGE } from './support/colours.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { freePort } from './support/free-endpoint.ts';
import { BLUE, GREEN, RED, solid } from './support/pages.ts';
import { Viewer } from './support/viewer.ts';

const HTML = { 'content-type': 'text/html' };
const QUICK = ['--set', 'recovery.retry_ms=50'];
const slotOf = (index) => ({ x: index * 100, y: 0, width: 100, height: 150 });

test("the start URL's widget outlives window.close(), also after a crash, and a caller's does not", async ({
  start,
  site,
}) => {
  const home = site.page(solid(GREEN));
  const box = await start([...QUICK, home], { logs: /starting again/ });
  const received = await box.collect('WIDGET_EV_CLOSED', 'SYSTEM_EV_STARTED');
  await box.loaded(1);
  await box.evaluate(1, `location = '${site.page(solid(RED))}'`);
  await box.shows(RED, SCREEN);
  process.kill(box.pidOf('electron'), 'SIGKILL');
  await eventually(() => received.length).toBe(1);
  await box.loaded(1);

  await box.evaluate(1, 'void setTimeout(close)');
  await box.shows(GREEN, SCREEN);
  await new Viewer(box).press('ok');
  expect(await box.events(1, 'keydown')).toHaveLength(1);
  await box.answers('goBack', { id: 1 }, 'INF_IGNORED', /no earlier page/);

  const { id } = await box.client.newWidget({
    url: site.page('<script>close()</script>'),
    ...slotOf(0),
  });
  await eventually(() => received.slice(1).map(({ details }) => details.id)).toEqual([id]);
  expect(await box.stack()).toEqual([1]);
});

test('the start URL is asked for until it gives a page', async ({ start, site }) => {
  const answer = (status, body) => (response) => response.writeHead(status, HTML).end(body);
  site.route('/broken', (_request, response) => answer(500, 'Broken')(response));
  const answers = [
    (response) => response.writeHead(200, HTML).write('<p>', () => response.destroy()),
    answer(200, '<script>location.replace("/broken")</script>'),
    answer(200, '<script>close()</script>'),
  ];
  const home = site.route('/', (_request, response) =>
    (answers.shift() ?? answer(200, solid(GREEN)))(response),
  );
  const box = await start([...QUICK, home]);
  await box.shows(GREEN, SCREEN);
  await box.answers('goBack', { id: 1 }, 'INF_IGNORED', /no earlier page/);
});

test('a load that shows nothing and stalls is tried again; one that shows or gets on is not', async ({
  start,
  site,
}) => {
  const box = await start([...QUICK, '--set', 'recovery.load_timeout_ms=4000']);
  const received = await box.collect('WIDGET_EV_LOAD_FAILED');
  site.route('/never', () => undefined);
  site.route('/poll', (_request, response) => response.end('more'));
  const ends = [];
  const trickle = (response) => {
    const timer = setInterval(() => response.write(`//${'.'.repeat(2000)}\n`), 100);
    response.on('close', () => clearInterval(timer));
    ends.push(() => (clearInterval(timer), response.end()));
  };
  site.route('/slow.js', (_request, response) => trickle(response));
  const half = (html, index) => {
    let tries = 0;
    const url = site.route(`/half${index}`, (_request, response) => {
      response.writeHead(200, HTML).write(tries++ === 0 ? html : solid(GREEN));
      if (tries > 1) response.end();
      else if (html === '<script>') trickle(response);
      else if (index < 3) ends.push(() => response.end());
    });
    // A server has only six connections.
    const apart = index % 2 ? url.replace('127.0.0.1', 'localhost') : url;
    return box.client.newWidget({ url: apart, ...slotOf(index) });
  };
  const ids = [];
  for (const html of [
    '<p>The news, as it comes',
    '<script src="/slow.js"></script>',
    '<script>',
    '<body style="background:navy"><script src="/never"></script>',
    '<link rel="stylesheet" href="/never"><p>Waits for its style',
    '<script>setInterval(() => fetch("/poll").then((one) => one.text()), 200)</script><body>',
  ])
    ids.push((await half(html, ids.length)).id);

  await box.shows(GREEN, { ...slotOf(3), width: 300 });
  for (const end of ends) end();
  for (const id of ids)
    await eventually(() => box.client.call('isLoaded', { id })).toMatchObject({
      code: Code.SUCCESS,
    });
  expect(received.map(({ details }) => details.id).sort()).toEqual(ids.slice(3));
  expect(received[0].details.cause).toMatch(
    /showed nothing, and the server sent nothing for 4000 ms/,
  );
});

test('the error page leads back and home, by touch and by remote', async ({
  start,
  site,
}, testInfo) => {
  const box = await start([site.page(solid(GREEN))]);
  const dead = `http://127.0.0.1:${await freePort()}/`;
  const viewer = new Viewer(box);
  const follow = async (url, colour) => {
    await box.loaded(1);
    await box.evaluate(1, `location = '${url}'`);
    await box.shows(colour, SCREEN);
  };
  await box.probe.plug({ touchScreen: true });
  await follow(site.page(solid(BLUE)), BLUE);
  await follow(dead, ERROR_PAGE);
  writeFileSync(testInfo.outputPath('ways-out.png'), (await box.picture()).bytes);
  const first = await viewer.focusOnScreen();
  // Back is the middle one of three.
  await box.probe.tap(SCREEN.width / 2, first.y + 10);
  await box.shows(BLUE, SCREEN);

  await follow(
    site.route('/empty', (_request, response) => response.writeHead(404).end()),
    ERROR_PAGE,
  );
  await viewer.press('right right right ok');
  await box.shows(GREEN, SCREEN);
});

test("a certificate that is not valid yet is refused, and works once the clock's time is", async ({
  start,
  folder,
}) => {
  const { certificate, flags } = trustedCertificate(folder);
  const url = await certificate.serve({}, solid(GREEN));
  const box = await start([...flags, ...QUICK], { logs: /handshake failed|CertVerify/ });
  // Chromium keeps its result by the certificate, so it is the time that has to change.
  certificate.redate(5 / 86_400);
  const { id } = await box.client.newWidgetFullScreen({ url });
  expect(await box.settled(id)).toMatchObject({
    code: Code.ERR_SYSTEM_ERROR,
    message: expect.stringMatching(/not valid on \d{4}-\d\d-\d\d, the date of the box's clock/),
  });
  await box.shows(GREEN, SCREEN);
  expect(certificate.requests).toBe(1);

  // This one is in date, but its issuer is not.
  const stranger = new Certificate(
    folder,
    SERVER,
    new Certificate(folder, AUTHORITY, certificate.issuer, -1),
  );
  await box.client.setURL({ id, url: await stranger.serve() });
  expect(await box.settled(id)).toMatchObject({ message: expect.stringMatching(/ERR_CERT_/) });
  expect(stranger.requests).toBe(0);
});
