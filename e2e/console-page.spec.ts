// An integrator at the console, in Debian's Chromium.
import { mergeTests } from '@playwright/test';
import { ROOT } from '../scripts/launch.ts';
import { callSpecs } from '../src/common/calls.ts';
import { BROWSER, ConsolePage } from './support/console-page.ts';
import { CONSOLE_FLAGS, test as withConsole, WebConsole } from './support/console.ts';
import { eventually, expect } from './support/fixtures.ts';
import { test as withSink } from './support/miracast/fixtures.ts';
import { BLUE, dataUrl, field, GREEN, RED, solid } from './support/pages.ts';
import { run } from './support/processes.ts';
import { test as withSound } from './support/sound-server.ts';

const test = mergeTests(withConsole, withSink, withSound);
test.use(BROWSER);

const NO_KEYBOARD = ['--set', 'keyboard.enabled=false'];
/** The picture is scaled, so the operator's pixel is not the box's. */
const about = (numbers: Record<string, number>) =>
  Object.fromEntries(
    Object.entries(numbers).map(([name, value]) => [name, expect.closeTo(value, -0.7)]),
  );

test('it opens a widget, drags it, types into its page and shows the event', async ({
  page,
  startConsole,
}) => {
  const { box, url, origin } = await startConsole(NO_KEYBOARD);
  const requests: string[] = [];
  page.on('request', (request) => requests.push(new URL(request.url()).origin));
  const ui = await ConsolePage.open(page, url);

  const form = solid(
    RED,
    field('oninput="document.title = this.value"') + '<p style="height:2000px">',
  );
  await ui.card('Call').getByLabel('url', { exact: true }).fill(dataUrl(form));
  await ui.press('Call newWidget');
  await expect(ui.card('Calls made')).toContainText(/newWidget.*SUCCESS[\d.]+ ms.*"id":1/);
  await box.loaded(1);
  await ui.shows(RED, 300, 150);

  await ui.press('Arrange');
  await ui.drag([200, 150], [400, 300]);
  await eventually(() => box.window(1)).toMatchObject(about({ x: 240, y: 190, width: 320 }));
  await ui.drag([555, 365], [655, 465]);
  await eventually(() => box.window(1)).toMatchObject(about({ x: 240, width: 420, height: 280 }));
  await ui.shows(RED, 620, 450);
  await ui.shows('#000000', 100, 150);

  await ui.press('Use');
  await page.mouse.click(...(await ui.at(300, 210)));
  await page.keyboard.type('Hi!x');
  await page.keyboard.press('Backspace');
  await ui.card('Screen').getByLabel('Text to type').fill(' é😀');
  await ui.press('Type');
  await eventually(() => box.evaluate(1, 'field.value')).toBe('Hi! é😀');
  const events = ui.card('Events').getByRole('listitem');
  await expect(events.first()).toContainText(/WIDGET_EV_TITLE_CHANGED.*Hi! é😀/);
  await page.getByLabel('Filter the events').fill('widget -_changed -added');
  await expect(events).toHaveText([/WIDGET_EV_LOADED/]);

  await page.mouse.move(...(await ui.at(500, 400)));
  await page.mouse.wheel(0, 300);
  await eventually(() => box.evaluate(1, 'scrollY')).toBeGreaterThan(100);
  await ui.press('Red');
  await eventually(async () => (await box.events(1, 'keydown')).at(-1).key).toBe('ColorF0Red');
  expect(new Set(requests)).toEqual(new Set([origin]));
});

test('the list follows the middleware, and edits what the API allows', async ({ page, web }) => {
  const { box } = web;
  const ui = await ConsolePage.open(page, web.url);
  const id = await box.open(solid(RED, '<title>Portal</title>'), { width: 400, height: 300 });
  const row = ui.row(id);
  const editor = (label: string) => row.getByLabel(label, { exact: true });
  await expect(row).toContainText(/Portal.*loaded.*\d+ MiB · \d+% CPU/);
  await box.client.applyScene({ changes: [{ id, x: 70, opacity: 99 }] });
  await box.client.setMenuVisibility({ id, visible: true });
  await expect(editor('x')).toHaveValue('70');
  await expect(editor('opacity')).toHaveValue('99');
  await expect(editor('Menu')).toBeChecked();

  const enter = async (label: string, text: string) => {
    await editor(label).fill(text);
    await editor(label).press('Enter');
  };
  await editor('Menu').uncheck();
  await enter('opacity', '255');
  await enter('height', '200');
  await enter('URL', dataUrl(solid(GREEN)));
  await box.shows(GREEN, { x: 70, y: 0, width: 400, height: 200 });
  await enter('opacity', '300');
  await expect(page.getByRole('alert').last()).toContainText(/setOpacity: .*255/);
  await expect(editor('opacity')).toHaveValue('255');

  await editor('Visible').uncheck();
  await box.shows(GREEN, undefined);
  await enter('URL', '/no/such/page.html');
  await expect(page.getByRole('main')).toContainText(/The page failed|setURL: /);
  await ui.press('Close', row);
  await expect(row).toHaveCount(0);
  expect(await box.stack()).toEqual([]);

  const failed = await box.client.newWidgetFullScreen({ url: '/no/such/page.html' });
  await expect(ui.card('Problems')).toContainText(/ERR_FILE_NOT_FOUND.*page_failed since/);
  await expect(page.getByRole('banner')).toContainText('1 problem');
  await box.client.deleteWidget({ id: failed.id });
  await expect(page.getByRole('banner')).toContainText('Healthy');
  await expect(ui.card('Problems')).toHaveCount(0);
});

test('every call has a form with its documentation, and a copied call runs', async ({
  page,
  context,
  web,
}) => {
  const { box } = web;
  const id = await box.open(solid(RED));
  const ui = await ConsolePage.open(page, web.url);
  const form = ui.card('Call');
  const specs = [...callSpecs.values()];
  const forms = await form.evaluate(
    async (card, names) => {
      const list = card.querySelector('select')!;
      const seen = [];
      for (const name of names) {
        list.value = name;
        for (const type of ['input', 'change'])
          list.dispatchEvent(new Event(type, { bubbles: true }));
        await new Promise((drawn) => setTimeout(drawn));
        const labels = [...card.querySelectorAll('label')].map((label) => label.textContent);
        seen.push({ text: card.textContent, labels: labels.sort() });
      }
      return seen;
    },
    specs.map(({ name }) => name),
  );
  expect(forms).toEqual(
    specs.map(({ doc, parameters }) => ({
      text: expect.stringContaining(doc),
      labels: parameters
        .flatMap((one) => one.fields ?? one)
        .map(({ wireName }) => wireName)
        .sort(),
    })),
  );

  await page.getByLabel('Which call').selectOption('applyScene');
  await ui.press('Call applyScene');
  await expect(form.getByRole('alert')).toHaveText('id is missing.');
  await form.getByLabel('id', { exact: true }).fill(String(id));
  await form.getByLabel('x', { exact: true }).fill('-25');
  await ui.press('Call applyScene');
  await eventually(() => box.window(id)).toMatchObject({ x: -25 });

  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  const env = {
    PATH: `${ROOT}bin:${process.env.PATH}`,
    RPCZ_CHANNEL: box.ready.endpoint,
    TOKEN: web.token,
    no_proxy: '*',
  };
  for (const language of ['mullionctl', 'curl']) {
    await box.client.setPositionAbsolute({ id, x: 0, y: 0 });
    await ui.press(language);
    await ui.press('Copy');
    await expect(page.getByRole('button', { name: 'Copied' })).toBeVisible();
    await run('sh', ['-c', await page.evaluate('navigator.clipboard.readText()')], env);
    expect([language, (await box.window(id)).x]).toEqual([language, -25]);
  }
});

test("pages' titles, URLs and event data stay text", async ({ page, web, site }) => {
  const markup = '<img id=planted src=x onerror=alert(1)></script>';
  const ui = await ConsolePage.open(page, web.url);
  const id = await web.box.open(site.page(solid(RED)));
  await web.box.evaluate(id, `document.title = ${JSON.stringify(markup)}`);
  await web.box.open(`data:text/html,${markup.replace('alert(1)', '0')}`, { width: 9, height: 9 });
  await web.box.client.notifyEvent({ category: 0, eventId: 0, data: markup });
  await ui.press('Arrange');
  await expect(ui.row(id).getByRole('heading')).toContainText(markup);
  await expect(ui.card('Events').getByRole('listitem').first()).toContainText(markup);
  await expect(page.locator('img')).toHaveCount(0);
});

test('it works by keyboard alone', async ({ page, startConsole }) => {
  const { box, url } = await startConsole(NO_KEYBOARD);
  const id = await box.open(solid(RED, field()), { width: 400, height: 300 });
  await ConsolePage.open(page, url);
  const tabTo = async (name: RegExp) => {
    const focused = 'document.activeElement.ariaLabel ?? document.activeElement.textContent';
    for (let count = 0; !name.test(await page.evaluate(focused)); count++) {
      expect(count).toBeLessThan(150);
      await page.keyboard.press('Tab');
    }
  };
  await tabTo(/^The box's screen$/);
  await page.keyboard.type('ab');
  await eventually(() => box.evaluate(id, 'field.value')).toBe('ab');
  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Enter');
  await tabTo(/^Outline of 1/);
  for (const key of ['ArrowRight', 'ArrowRight', 'Shift+ArrowDown']) await page.keyboard.press(key);
  await eventually(() => box.window(id)).toMatchObject({ x: 20, y: 0, height: 310 });
});

test('it says when the box has gone and when it is back', async ({ page, startConsole }) => {
  const web = await startConsole([], { logs: /starting again|^(chromium|weston): / });
  const id = await web.box.open(solid(RED));
  const ui = await ConsolePage.open(page, web.url);
  await page.evaluate(`const said = []; const line = document.querySelector('[role=status]');
    new MutationObserver(() => said.push(line.textContent)).observe(line, { subtree: true, characterData: true });
    window.said = said`);

  process.kill(web.box.pidOf('electron'), 'SIGKILL');
  await eventually(async () => (await page.evaluate('said')).join()).toMatch(/gone away.*is back/);
  await web.box.client.setURL({ id, url: dataUrl(solid(BLUE)) });
  await ui.shows(BLUE, 400, 300);
  expect((await web.metrics()).mullion_browser_restarts_total).toBe(1);
  await page.getByLabel('Filter the events').fill('nothing');
  await expect(ui.card('Events').getByRole('listitem')).toHaveText([
    /Connected again, after a gap of \d+ s/,
    /browser has restarted.*status 137/,
    /Events are missing from here/,
  ]);
  await expect(ui.card('Events')).not.toContainText('not live');

  await web.box.launcher.stop();
  await expect(ui.card('Screen')).toContainText('No connection');
  await expect(ui.card('Events')).toContainText('not live');
  const next = await startConsole(['--set', `console.bind=${new URL(web.url).host}`]);
  await expect(page.getByRole('status')).toContainText('another token');
  await page.getByRole('link', { name: 'Enter it' }).click();
  await expect(page.getByRole('main')).not.toContainText('wrong');
  const enter = async (text: string) => {
    await page.getByLabel('Token').fill(text);
    await page.keyboard.press('Enter');
  };
  await enter(web.token);
  await expect(page.getByRole('alert')).toHaveText('That token is wrong.');
  expect(await ui.faults()).toEqual([]);
  for (const text of [` ${next.token} `, next.url]) {
    await page.goto(next.origin);
    await enter(text);
    await expect(page.getByRole('status')).toHaveText('Live');
  }
});

test('the Miracast panel starts the sink, and shows who asks and the PIN, and accepts', async ({
  page,
  sink: start,
  link,
}) => {
  const options = { isOn: false, flags: CONSOLE_FLAGS, logs: /^The console is at/ };
  const sink = await start({ ...link.settings, name: 'Room 12' }, options);
  const ui = await ConsolePage.open(page, new WebConsole(sink.box).url);
  const panel = ui.card('Miracast');
  await ui.press('Start', panel);
  await expect(panel).toContainText('Phones and PCs see it as Room 12');
  link.say('asked', '01234565', '<b>Phone</b>', '02:00:00:00:01:00');
  await expect(panel).toContainText(/<b>Phone<\/b>.*Wi-Fi Direct.*PIN 01234565/);
  await ui.press('Stop', panel);
  await expect(panel.getByRole('button')).toHaveText(['Start']);
  await expect(panel).not.toContainText('01234565');

  await ui.press('Start', panel);
  await expect(panel).toContainText('Phones and PCs see it');
  link.say('knocked', '', '<i>Laptop</i>', '02:00:00:00:02:00');
  await expect(panel).toContainText(/<i>Laptop<\/i>.*is waiting to be accepted/);
  await expect(panel.getByRole('button')).toHaveText(['Accept', 'Refuse', 'Stop']);
  await ui.press('Accept', panel);
  await expect(panel).toContainText('is connecting');
});

for (const [look, options] of Object.entries({
  light: { colorScheme: 'light' },
  dark: { colorScheme: 'dark' },
  phone: { viewport: { width: 320, height: 640 }, isMobile: true, hasTouch: true },
})) {
  test.describe(look, () => {
    test.use(options);

    test('axe finds no fault, and nothing sticks out', async ({ page, web }, testInfo) => {
      const ui = await ConsolePage.open(page, web.url);
      const id = await web.box.open(solid(BLUE, `<title>${'Long '.repeat(50)}</title>`));
      await ui.shows(BLUE, 400, 300);
      await (look === 'phone' ? page.touchscreen.tap : page.mouse.click).call(
        look === 'phone' ? page.touchscreen : page.mouse,
        ...(await ui.at(400, 300)),
      );
      await eventually(async () =>
        (await web.box.hit(id)).map((part) => Math.round(part / 10)),
      ).toEqual([40, 30]);
      await ui.press('Call newWidget');
      await ui.press('Arrange');
      await page.getByLabel('Which call').selectOption('applyScene');
      await expect(ui.row(id + 1)).toContainText('loaded');

      expect(await ui.faults()).toEqual([]);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(
        page.viewportSize()!.width,
      );
      const [red] = (await page.evaluate('getComputedStyle(document.body).color')).match(/\d+/);
      expect(red > 128).toBe(look === 'dark');
      await page.screenshot({ path: testInfo.outputPath(`${look}.png`), fullPage: true });
    });
  });
}

test('the sound panel works the mixer, and follows it', async ({ page, startConsole, sound }) => {
  await sound.start();
  await sound.plug('hdmi', '<b>TV</b>');
  const { box, url } = await startConsole([], { env: sound.env });
  const ui = await ConsolePage.open(page, url);
  const panel = ui.card('Sound');
  await ui.press('Show the mixer', panel);
  await panel.getByRole('slider').fill('40');
  await panel.getByRole('combobox').selectOption({ label: '<b>TV</b>' });
  await eventually(() => box.client.getAudio()).toMatchObject({ volume: 40, output: 'hdmi' });
  await box.client.setMuted({ muted: true });
  await expect(panel.getByLabel('Muted')).toBeChecked();
});

test('it sets the language and the time zone, and takes both back', async ({ page, web }) => {
  const ui = await ConsolePage.open(page, web.url);
  const card = ui.card('Locale');
  await card.getByLabel('Tag for texts and pages').fill('pt_BR');
  await ui.press('Use tag', card);
  await card.getByLabel('Time zone').fill('america/recife');
  await ui.press('Use zone', card);
  await expect(card).toContainText('pt-BR · texts in pt · America/Recife');
  await ui.press('As configured', card);
  await expect(card).toContainText("texts in en · the system's time");
});
