// What the console's page makes of windows, long texts and small screens.
import { readFileSync } from 'node:fs';
import { callSpecs } from '../src/common/calls.ts';
import { BROWSER, ConsolePage } from './support/console-page.ts';
import { test } from './support/console.ts';
import { eventually, expect } from './support/fixtures.ts';
import { BLUE, field, RED, solid } from './support/pages.ts';

test.use(BROWSER);

test('a double click acts once, the stack can be ordered, and outlines match the picture', async ({
  page,
  web: { box, url },
}) => {
  const id = await box.open(solid(RED, field()), { x: 20, y: 20, width: 400, height: 200 });
  const ui = await ConsolePage.open(page, url);
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  await page.getByLabel('URL of a new widget').fill('about:blank');
  await button('Open a widget').dblclick();
  await button('Call newWidget').dblclick();
  await button('Up').dblclick();
  await expect(ui.card('Calls made').getByRole('listitem')).toHaveText([
    /ArrowUp.*SUCCESS/,
    /ArrowUp.*SUCCESS/,
    /newWidget.*SUCCESS/,
    /newWidget.*SUCCESS/,
  ]);

  const order = page.getByRole('list', { name: 'The stack, from the top' }).locator('.id');
  await box.client.setFocus({ id: 3 });
  await expect(order).toHaveText(['3', '2', '1']);
  await expect(button('Raise 3')).toBeDisabled();
  await ui.press('Lower 3');
  await expect(order).toHaveText(['2', '3', '1']);
  await expect(button('Lower 3')).toBeFocused();
  await ui.press('Raise 1');
  await expect(order).toHaveText(['2', '1', '3']);
  await expect(button('Raise 1')).toBeFocused();
  expect(await box.stack()).toEqual([3, 1, 2]);

  await box.client.clickCursorAbsolute({ x: 30, y: 30 });
  await ui.press('Arrange');
  const outlines = page.getByLabel(/^Outline of/);
  await expect(outlines).toHaveCount(1);
  const [left, top] = [200, 74];
  await box.shows(RED, { x: left, y: top, width: 400, height: 200 });
  const [x, y] = await ui.at(left, top);
  await eventually(() => outlines.boundingBox()).toMatchObject({
    x: expect.closeTo(x, 0),
    y: expect.closeTo(y, 0),
  });
  await ui.press('Back');
  await expect(outlines).toHaveCount(3);
  expect(await box.window(id)).toMatchObject({ x: 20, y: 20 });
});

test('a long URL is edited whole, and what is cut is marked and can be had', async ({
  page,
  web: { box, url },
}) => {
  const long = `data:text/html,${'a'.repeat(30_000)}`;
  const id = await box.open(`${long}1`);
  const ui = await ConsolePage.open(page, url);
  const editor = ui.row(id).getByLabel('URL');
  await expect(editor).toHaveValue(`${long}1`);
  await box.client.setURL({ id, url: `${long}2` });
  await expect(editor).toHaveValue(`${long}2`);
  await editor.press('End');
  await editor.press('3');
  await editor.press('Enter');
  await eventually(async () => (await box.window(id)).url).toBe(`${long}23`);
  await box.loaded(id);

  await page.getByLabel('Which call').selectOption('getScene');
  await ui.press('Call getScene');
  const result = page.getByLabel('The result');
  await expect(result).toContainText(/a… Show all [\d,]+ characters$/);
  const saved = page.waitForEvent('download');
  await ui.press('Save all of it');
  expect(readFileSync(await (await saved).path(), 'utf8')).toContain(`${long}23`);
  await result.getByRole('button').click();
  await expect(result).toContainText(`${long}23`);

  const events = ui.card('Events');
  const notify = (data: string, details = '{}') =>
    box.client.notifyEvent({ category: 1, eventId: 0, data, details });
  await page.getByLabel('Filter the events').fill('widi');
  await notify('first', JSON.stringify({ long: `${'b'.repeat(2000)}end` }));
  await Promise.all(Array.from({ length: 250 }, (_, index) => notify(String(index))));
  await expect(events).toContainText('The latest 200 of 251.');
  await ui.press('Show older ones');
  const oldest = events.getByRole('listitem').last();
  await expect(oldest).toContainText(/first.*b… Show all 2,014 characters/);
  await oldest.getByRole('button').click();
  await expect(oldest).toContainText('bend"}');
});

test('small windows show the whole picture, and nothing sticks out of them', async ({
  page,
  web: { box, url },
}, testInfo) => {
  const ui = await ConsolePage.open(page, url);
  await box.open(solid(BLUE, `<title>${'Long'.repeat(50)}</title>`));
  await box.client.newWidget({ url: '/no/such/page.html', x: 0, y: 0, width: 99, height: 99 });
  await ui.press('Call newWidget');
  await expect(ui.card('Problems')).toBeVisible();
  await expect(ui.card('Calls made')).toContainText('SUCCESS');
  const picture = page.locator('canvas');
  for (const [width, height] of [
    [1280, 720],
    [667, 375],
    [568, 320],
    [320, 568],
  ]) {
    await page.setViewportSize({ width, height });
    await page.evaluate('scrollTo(0, 0)');
    await expect(picture).toBeInViewport({ ratio: 0.99 });
    await page.screenshot({ path: testInfo.outputPath(`${width}.png`) });
    await page.getByRole('button', { name: 'Down', exact: true }).scrollIntoViewIfNeeded();
    await expect(picture).toBeInViewport({ ratio: 0.99 });
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(width);
  }
  const tooWide = await ui.card('Call').evaluate(
    async (card, names) => {
      const list = card.querySelector('select')!;
      const found = [];
      for (const name of names) {
        list.value = name;
        list.dispatchEvent(new Event('input', { bubbles: true }));
        await Promise.resolve();
        for (const details of card.querySelectorAll('details')) details.open = true;
        const cards = [...document.querySelectorAll('.card')];
        found.push(
          ...cards
            .filter((one) => one.scrollWidth > one.clientWidth)
            .map(({ id }) => `${id} ${name}`),
        );
      }
      return found;
    },
    [...callSpecs.keys()],
  );
  expect(tooWide).toEqual([]);
});
