// A fleet's configuration on real boxes. The rules of a trial are in the unit tests.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { join } from 'node:path';
import { ROOT } from '../scripts/launch.ts';
import { AUTHORITY, Certificate, SERVER } from './support/authority.ts';
import { BROWSER, ConsolePage } from './support/console-page.ts';
import { CONSOLE_FLAGS, CONSOLE_LINE } from './support/console.ts';
import { SCREEN } from './support/fixtures.ts';
import { eventually, expect, fleetFlags, test } from './support/fleet.ts';
import { BLUE, GREEN, solid } from './support/pages.ts';

test.use(BROWSER);

const showing = (url: string) => `kiosk.url = "${url}"\n`;

function fileFlags(folder: string, url: string, more = '') {
  writeFileSync(join(folder, 'box.toml'), `${showing(url)}config.trial_ms = 200\n${more}`);
  return ['--config', join(folder, 'box.toml')];
}

test('a text is kept for a start with no broker, and one that crashes or spoils a start is reverted', async ({
  broker,
  operator,
  start,
  site,
  folder,
}) => {
  const flags = [
    ...fileFlags(folder, site.page(solid(BLUE))),
    ...fleetFlags(broker.url, 'one', 'groups=a'),
  ];
  const logs = /is reverted|starting again|is away/;
  const give = (topic: string, text: string) =>
    operator.publish(`mullion/${topic}/config`, text, { retain: true });
  const own = () => operator.status('one')?.config?.sources;
  await give('group/a', showing(site.page(solid(GREEN))));
  let box = await start(flags, { logs });
  await eventually(own).toMatchObject({ 'group/a': { state: 'kept' } });
  await box.shows(GREEN, SCREEN);

  await give('box/one', showing(site.heldPage('').url));
  await eventually(own).toMatchObject({ box: { state: 'trying' } });
  process.kill(box.pidOf('electron'), 'SIGKILL');
  await eventually(own).toMatchObject({
    box: { state: 'reverted', reason: expect.stringContaining('browser has ended') },
  });
  await box.shows(GREEN, SCREEN);

  const picky = site.route('/picky', ({ headers }, response) => {
    response
      .writeHead(headers['user-agent'] === 'bad' ? 403 : 200, { 'content-type': 'text/html' })
      .end('Hello');
  });
  await give('box/one', `${showing(picky)}network.user_agent = "bad"`);
  await eventually(() => operator.status('one').config).toMatchObject({
    sources: { box: { state: 'kept' } },
    needs_restart: ['network.user_agent'],
  });
  await box.client.deleteUserData();
  await box.launcher.stop();
  await broker.stop();

  box = await start([...flags, '--data-dir', box.dataDir], { logs });
  await eventually(() => box.client.getHealth()).toMatchObject({
    problems: [{ message: expect.stringContaining('HTTP 403') }],
  });
  // The broker comes back with nothing retained.
  await broker.start();
  await eventually(own).toMatchObject({
    'group/a': { state: 'kept' },
    box: { state: 'reverted', reason: expect.stringContaining('403') },
  });
  await box.shows(GREEN, SCREEN);
});

test('config.url is polled by HTTPS, and a kept text that fails a start does not stop it', async ({
  page,
  start,
  site,
  folder,
}) => {
  const authority = new Certificate(folder, AUTHORITY);
  const { identity } = new Certificate(folder, SERVER, authority);
  let [version, text, unchanged] = [1, showing(site.url('/missing')), 0];
  const server = createServer(identity, ({ headers }, response) => {
    const [etag, login] = [`"${version}"`, `Basic ${btoa('box:secret')}`];
    if (headers.authorization !== login) response.writeHead(401).end();
    else if (headers['if-none-match'] !== etag) response.writeHead(200, { etag }).end(text);
    else response.writeHead(304).end(() => unchanged++);
  }).unref();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `https://box:secret@127.0.0.1:${server.address().port}/box.toml`;
  const polling = `config.url = "${url}"\nconfig.poll_ms = 100\nconfig.authorities_file = "${authority.path}"\n`;
  const own = site.page(solid(BLUE));
  const proxy = `network.proxy = "${site.url('')}"\nnetwork.proxy_bypass = ["a.test"]`;
  const flags = fileFlags(folder, own, polling + proxy);

  let box = await start([...flags, '--set', 'log.level=info'], { logs: /: info: |is reverted/ });
  await eventually(() => box.launcher.output).toContain(
    'from url is reverted. Widget 1 has failed: HTTP 404.',
  );
  await box.shows(BLUE, SCREEN);
  await eventually(() => unchanged).toBeGreaterThan(1);
  [version, text] = [2, `${showing(site.page(solid(GREEN)))}network.proxy_bypass = ["a.test"]`];
  await eventually(() => box.launcher.output).toContain('from url is kept');
  await box.shows(GREEN, SCREEN);
  await box.launcher.stop();
  server.close();

  // Without the file's proxy, the text's proxy_bypass fails the start.
  fileFlags(folder, own, polling);
  const logs =
    /proxy_bypass needs network.proxy|starting again|config.url cannot be read|console is at/;
  box = await start([...flags, ...CONSOLE_FLAGS, '--data-dir', box.dataDir], { logs });
  await box.shows(BLUE, SCREEN);
  const view = await ConsolePage.open(page, CONSOLE_LINE.exec(box.launcher.output)![1]);
  await expect(view.card('Configuration')).toContainText(
    /url: waiting.*cannot be read: connect ECONNREFUSED/,
  );
  expect(box.launcher.output).toContain(
    'The kept configuration is ignored, since the start has failed.',
  );
});

test('a bad configuration stops at the first stage, and every box still shows its page', async ({
  broker,
  operator,
  start,
  site,
  folder,
  program,
}) => {
  const ids = ['one', 'two'];
  const flags = fileFlags(folder, site.page(solid(BLUE)));
  const boxes = [];
  for (const id of ids)
    boxes.push(
      await start([...flags, ...fleetFlags(broker.url, id, 'groups=a')], {
        logs: /is (refused|reverted)/,
      }),
    );
  for (const id of ids) await operator.untilOnline(id);
  const config = (...args: string[]) =>
    program(`${ROOT}bin/mullionctl`, ['fleet', 'config', ...args, '--broker', broker.url]);
  const set = (text: string) => config('set', '--group', 'a', '-').result(text);
  const allShow = async (colour: string) => {
    for (const box of boxes) await box.shows(colour, SCREEN);
  };
  const published = () => operator.messages.filter(({ topic }) => topic.includes('config'));

  expect(await set('kiosk.url = nothing')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('line 1'),
  });
  for (const [text, why] of [
    ['kiosk.url = "/etc/passwd"', 'refused: one: group/a: kiosk.url names a file on the box'],
    [showing(site.url('/missing')), 'reverted: one: Widget 1 has failed: HTTP 404.'],
  ]) {
    const { status, stdout } = await set(text);
    expect([status, stdout]).toEqual([
      1,
      expect.stringMatching(`^Stopped at stage 1 of 2.*\n  ${why}`),
    ]);
    await allShow(BLUE);
  }
  await eventually(() => published().map(({ topic, text }) => [topic, text !== ''])).toEqual(
    [true, false, true, false].map((isStaged) => ['mullion/box/one/config/a', isStaged]),
  );

  // A run that is killed leaves its text on the first box.
  const killed = config('set', '--group', 'a', '-');
  void killed.result(showing(site.heldPage('').url));
  await eventually(() => operator.status('one').config.sources['group/a'].state).toBe('trying');
  killed.child.kill('SIGKILL');
  const green = showing(site.page(solid(GREEN), '/green'));
  expect(await set(green)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/left its text on 1 box.*\n.* is kept by 2 boxes/),
    stderr: expect.stringContaining('Stage 2/2: 2 of 2 kept'),
  });
  for (const id of ids)
    await eventually(() => operator.status(id).config.sources).toEqual({
      'group/a': { text: expect.any(String), state: 'kept' },
    });
  await allShow(GREEN);
  expect(site.requests.filter((path) => path === '/green')).toHaveLength(2);
  expect(operator.status('one').config.hash).toBe(operator.status('two').config.hash);
  expect(await config('show', '--group', 'a').result()).toMatchObject({
    stdout: green,
    stderr: expect.stringContaining('kept: one, two'),
  });
});
