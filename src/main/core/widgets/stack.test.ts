import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { HOME, startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';
import { isTvApp } from '../input/tv-app.ts';
import { MAX_POPUPS } from './stack.ts';

const LOGIN = 'https://login.test/';
const NEXT = 'https://next.test/';

async function stacked(given = {}, options = {}) {
  const core = await startCore(given);
  const app = await core.open(options);
  app.contents.setTitle('App');
  const popup = await core.openPopup(app.widget, LOGIN);
  popup.contents.serve();
  popup.contents.setTitle('Sign in');
  await pass();
  return { core, app, popup, id: app.id };
}

test('the URL, the title and the events follow the page on top', async () => {
  const { core, app, popup, id } = await stacked();
  expect(core.takeEvents().slice(1)).toEqual([
    `URL_CHANGED ${id} ${LOGIN}`,
    `TITLE_CHANGED ${id}`,
    `LOADED ${id} ${LOGIN}`,
    `TITLE_CHANGED ${id} Sign in`,
  ]);
  app.contents.request(NEXT);
  app.contents.serve();
  app.contents.setTitle('Welcome');
  expect([app.placed().url, app.placed().title, core.takeEvents()]).toEqual([LOGIN, 'Sign in', []]);

  popup.contents.destroy();
  expect(core.takeEvents()).toEqual([
    `URL_CHANGED ${id} ${NEXT}`,
    `TITLE_CHANGED ${id} Welcome`,
    `LOADED ${id} ${NEXT} Welcome`,
  ]);
});

test('a page draws until its popup has drawn, and the screen waits for its return', async () => {
  const { core, app, popup } = await stacked();
  expect([app.window.isMapped, app.window.isFocused, popup.window.isFocused]).toEqual([
    true,
    false,
    true,
  ]);
  popup.draw();
  expect([app.window.isMapped, popup.window.isMapped]).toEqual([false, true]);

  vi.spyOn(app.window, 'present').mockResolvedValueOnce(undefined);
  popup.window.emit('closing');
  expect(core.compositor.prepare).toHaveBeenLastCalledWith(core.config.screen.frame_wait_ms);
});

test("goBack takes a popup's history first, and then closes the popup", async () => {
  const { core, app, popup, id } = await stacked();
  popup.contents.request(NEXT);
  popup.contents.serve();
  await core.call('goBack', { id });
  popup.contents.serve();
  expect(app.placed().url).toBe(LOGIN);
  expect(await core.call('goBack', { id })).toEqual({ code: 'SUCCESS' });
  await pass(1);
  expect([app.placed().url, popup.contents.isDestroyed()]).toEqual([HOME, true]);
  expect([app.contents.requests, app.page.canGo(-1)]).toEqual([[HOME], false]);
});

test('the return from a popup that has failed is published as a load', async () => {
  const { core, popup, id } = await stacked();
  popup.contents.crash();
  core.takeEvents();
  await core.call('goBack', { id });
  expect(core.takeEvents(/LOAD/)).toEqual([`LOADED ${id} ${HOME} App`]);
});

test('a popup takes the place of a first page that closes', async () => {
  const { core, app, popup } = await stacked();
  app.contents.destroy();
  expect([app.placed().url, popup.page.canGo(-1), popup.page.home]).toEqual([LOGIN, false, HOME]);
  popup.contents.destroy();
  expect(core.store.scene.windows).toEqual([]);
});

test.each([
  ['setURL', { url: NEXT }, false],
  ['deleteWidget', {}, true],
])('%s closes the popups', async (name, request, closesAll) => {
  const { core, app, popup, id } = await stacked();
  await core.call(name, { id, ...request });
  await pass(1);
  expect([app.contents.isDestroyed(), popup.contents.isDestroyed()]).toEqual([closesAll, true]);
});

test('the next main process gets the first page', async () => {
  const { core } = await stacked();
  expect(core.widgets.sceneWithoutPopups().windows).toMatchObject([{ url: HOME, title: 'App' }]);
});

test("a TV app's popup is an ordinary page", async () => {
  const { core, app, popup } = await stacked({}, { tvApp: true });
  expect([isTvApp(core, app.widget), isTvApp(core, popup)]).toEqual([true, false]);
});

test('a covered page freezes and thaws only with the page on top', async () => {
  const { core, app, popup, id } = await stacked({ 'widgets.freeze_after_ms': 1000 });
  const frozen = () => [
    core.freezer.isFrozen(app.widget),
    core.freezer.isFrozen(core.widgets.get(id)),
  ];
  popup.draw();
  await pass(5000);
  expect(frozen()).toEqual([false, false]);
  await core.call('setVisibility', { id, visible: false });
  await pass(5000);
  expect(frozen()).toEqual([true, true]);
  await core.call('setVisibility', { id, visible: true });
  expect(frozen()).toEqual([false, false]);
});

test.each([
  ['gets no page', (contents) => contents.stop(), HOME],
  ['crashes before its page', (contents) => contents.crash(), HOME],
  ['fails to load', (contents) => contents.fail(), LOGIN],
])('a popup that %s leaves no blank window', async (_name, end, url) => {
  const core = await startCore();
  const app = await core.open();
  end((await core.openPopup(app.widget, LOGIN)).contents);
  await pass(5000);
  expect(app.placed().url).toBe(url);
});

test('whatever opens and closes, the last page left is on top and no window stays behind', async () => {
  const core = await startCore();
  const steps = fc.array(fc.tuple(fc.constantFrom('open', 'open', 'close', 'back'), fc.nat()));
  const check = fc.asyncProperty(steps, async (given) => {
    const app = await core.open();
    const made = [app.widget];
    let pages = [app.widget];
    for (const [step, number] of given) {
      const page = pages[number % pages.length];
      if (step === 'open') {
        const popup = await core.openPopup(page, `${LOGIN}${made.length}`);
        expect(popup === undefined).toBe(pages.length > MAX_POPUPS);
        popup?.contents.serve();
        if (popup) pages.push(made[made.push(core.widgets.get(app.id)) - 1]);
      } else if (pages.length > 1) {
        if (step === 'close') page.window.contents.destroy();
        else await core.call('goBack', { id: app.id });
        pages = pages.filter((one) => one !== (step === 'close' ? page : pages.at(-1)));
      }
      await pass(1);
      expect(app.placed().url).toBe(pages.at(-1).page.url);
      const alive = made.filter(({ window }) => !window.contents.isDestroyed());
      expect(alive.map(({ page }) => page.url)).toEqual(pages.map(({ page }) => page.url));
    }
    await core.call('deleteWidget', { id: app.id });
    expect(made.every(({ window }) => window.contents.isDestroyed())).toBe(true);
  });
  await fc.assert(check, { seed: 20, numRuns: 40 });
});
