// An operator at the wall, in Debian's Chromium.
import { once } from 'node:events';
import { request } from 'node:http';
import { ROOT } from '../scripts/launch.ts';
import { BROWSER, ConsolePage } from './support/console-page.ts';
import { answerAs, MULLIONCTL, ONLINE, retainStatuses } from './support/fleet-tools.ts';
import { eventually, expect, fleetFlags, test } from './support/fleet.ts';
import { dataUrl, RED, solid } from './support/pages.ts';
import { descendantsOf, isRunning } from './support/processes.ts';

test.use(BROWSER);

const MARKUP = '<img src=x onerror="document.title=1"><b>bold</b>';
const WALL_LINE = /^The wall is at (\S+)$/m;

async function statusOf(url: string, headers = {}, body?: string) {
  const sent = request(url, { method: body ? 'POST' : 'GET', headers, agent: false }).end(body);
  const [response] = await once(sent, 'response');
  response.destroy();
  return response.statusCode;
}

test('the wall shows a thousand boxes, asks only those in view, and acts on a selection', async ({
  broker,
  operator,
  start,
  program,
  page,
}) => {
  const box = await start(fleetFlags(broker.url, 'real', 'groups=hall', 'calls=*'), {
    logs: /is away/,
  });
  await operator.untilOnline('real');
  const many = Array.from({ length: 1000 }, (_, at) => [
    `room-${at}`,
    { ...ONLINE, calls: at < 500 ? [] : ['*'] },
  ]);
  await retainStatuses(operator, {
    ...Object.fromEntries(many),
    rude: {
      ...ONLINE,
      groups: ['hall'],
      problems: [{ message: MARKUP }],
      shown: [{ title: MARKUP }],
    },
    gone: { online: false, groups: ['hall'] },
  });
  answerAs(
    operator,
    'rude',
    JSON.stringify({ code: 0, jpeg: btoa('<svg onload="document.title=1"/>') }),
  );
  const wall = program(MULLIONCTL, ['fleet', 'wall', '--broker', broker.url]);
  await eventually(() => wall.stdout).toMatch(WALL_LINE);
  const url = new URL(WALL_LINE.exec(wall.stdout)![1]);

  await test.step('it is guarded', async () => {
    const authorization = `Bearer ${url.searchParams.get('token')}`;
    const action = JSON.stringify({ action: 'screenOff', ids: ['real'] });
    expect([
      await statusOf(`${url.origin}/?token=wrong`),
      await statusOf(`${url.origin}/feed${url.search}`),
      await statusOf(`${url.origin}/act`, {}, action),
      await statusOf(url.href, { host: 'rebound.example' }),
      await statusOf(
        `${url.origin}/act`,
        { authorization, origin: 'http://other.example' },
        action,
      ),
      await statusOf(`${url.origin}/act`, { authorization }, action.replace('real', '#')),
      await statusOf(
        `${url.origin}/act`,
        { authorization },
        action.replace('screenOff', 'toString'),
      ),
    ]).toEqual([401, 401, 401, 403, 403, 400, 400]);
  });

  const ui = await ConsolePage.open(page, url.href);
  const tiles = page.getByRole('listbox').getByRole('option');
  const [dialog, results] = [page.getByRole('dialog'), page.getByRole('log')];
  const asked = () =>
    operator.messages.flatMap(({ topic }) => /box\/(.*)\/call\/thumbnail/.exec(topic)?.[1] ?? []);

  await test.step('the troubled come first, as text', async () => {
    await expect(tiles.nth(0)).toContainText(`sent no usable JPEG.${MARKUP}`);
    await expect(tiles.nth(1)).toContainText('goneoffline');
    await expect(tiles.nth(2).locator('img')).toHaveJSProperty('naturalWidth', 400);
    await expect(tiles.nth(3)).toContainText('does not allow thumbnail');
    expect(await tiles.count()).toBeLessThan(40);
    expect(new Set(asked())).toEqual(new Set(['real', 'rude']));
    expect(await ui.faults()).toEqual([]);
    await page.getByRole('listbox').press('End');
    await eventually(asked).toContainEqual(expect.stringMatching(/^room-9[6-9]/));
    expect(asked().filter((id) => /^room-[5-8]/.test(id))).toEqual([]);

    // A headless browser hides no tab.
    const setHidden = (hidden: boolean) =>
      page.evaluate(`Object.defineProperty(document, 'hidden', { value: ${hidden}, configurable: true });
        document.dispatchEvent(new Event('visibilitychange'))`);
    await Promise.all([
      page.waitForRequest((one) => one.postDataJSON()?.ids.length === 0),
      setHidden(true),
    ]);
    await setHidden(false);
  });

  await test.step('an action by keyboard reaches those that can take it', async () => {
    await page.getByLabel('Group').selectOption('hall');
    await expect(tiles).toHaveCount(3);
    for (const key of ['End', ' ', 'ArrowLeft', ' ']) await page.getByRole('listbox').press(key);
    await expect(page.getByText('2 selected')).toBeVisible();
    await page.getByRole('button', { name: 'Open a URL' }).press('Enter');
    await expect(dialog).toContainText('1 box left out. Offline: gone');
    await page.keyboard.insertText(dataUrl(solid(RED)));
    await page.keyboard.press('Enter');
    await expect(results).toContainText('1 of 2 boxes done, 1 left out.');
    await box.shows(RED, { x: 0, y: 0, width: 800, height: 600 });
    const colour = `(() => { const context = new OffscreenCanvas(1, 1).getContext('2d');
      context.drawImage(document.querySelector('#box-real img'), 0, 0, 1, 1);
      return [...context.getImageData(0, 0, 1, 1).data].map((part) => Math.round(part / 255)); })()`;
    await eventually(() => page.evaluate(colour)).toEqual([1, 0, 0, 1]);

    await expect(page.locator('#box-real')).toContainText('data:text/html');
    for (const action of ['Reload', 'Reset', 'Screen off', 'Forget']) {
      await ui.press(action);
      await ui.press(action, dialog);
      await expect(results).toContainText(`${action}: 1 of 2 boxes done`);
    }
    expect((await box.client.getScene()).display.on).toBe(false);
    await expect(tiles).toHaveCount(2);
  });

  await test.step('a phone gets the search and the details', async () => {
    await page.setViewportSize({ width: 320, height: 568 });
    await page.getByRole('searchbox').fill('BOLD rude');
    await expect(tiles).toHaveCount(1);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);
    await ui.press('Dismiss');
    await tiles.dblclick();
    await expect(dialog).toContainText(`Shows${MARKUP}`);
    expect(await ui.faults()).toEqual([]);
    await page.keyboard.press('Escape');
    await expect(page).toHaveTitle('Mullion wall');
  });

  await broker.stop();
  await expect(page.getByRole('status')).toContainText('The broker is away');
  await broker.start();
  await expect(page.getByRole('status')).toHaveText('Live');
  await page.getByRole('searchbox').fill('rude');
  // The broker has lost its statuses, and a stand-in does not come back.
  await expect(tiles).toContainText('rudeoffline');
  wall.child.kill('SIGTERM');
  expect(await wall.ended).toBe(0);
  await expect(page.getByRole('status')).toContainText('mullionctl has ended');
});

test('the demo shows three boxes on a wall, and Ctrl-C ends all', async ({ program, page }) => {
  const demo = program(process.execPath, [
    '--import',
    import.meta.resolve('tsx'),
    `${ROOT}scripts/fleet-demo.ts`,
  ]);
  let started: number[];
  try {
    await expect.poll(() => demo.stdout, { timeout: 100_000, intervals: [50] }).toContain('Ctrl-C');
    await page.goto(WALL_LINE.exec(demo.stdout)![1]);
    await expect(page.locator('.tile img')).toHaveCount(3);
  } finally {
    started = descendantsOf(demo.child.pid!).map(({ pid }) => pid);
    demo.child.kill('SIGINT');
    await demo.ended;
  }
  expect(await demo.result()).toMatchObject({ status: 0, stderr: '' });
  await eventually(() => started.filter(isRunning)).toEqual([]);
});
