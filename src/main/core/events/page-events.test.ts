import { expect, test } from 'vitest';
import { HOME, startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';

const A = `${HOME}a`;

test('a load gives its URL, its title and LOADED, without the password', async () => {
  const core = await startCore();
  const { contents } = await core.request({ url: HOME.replace('//', '//me:secret@') });
  contents.commit();
  contents.setTitle('One');
  contents.stop();
  expect(core.takeEvents()).toEqual([
    `ADDED 1 widget ${HOME}`,
    `URL_CHANGED 1 ${HOME}`,
    'TITLE_CHANGED 1 One',
    `LOADED 1 ${HOME} One`,
  ]);
});

test('a reload keeps the title, and a page without one says so only as its load ends', async () => {
  const core = await startCore();
  const { page, contents } = await core.open();
  contents.setTitle('One');
  page.reload();
  contents.serve();
  expect(core.takeEvents()).toEqual(['TITLE_CHANGED 1 One', `LOADED 1 ${HOME} One`]);
  page.load(A);
  contents.commit();
  expect(core.takeEvents()).toEqual([`URL_CHANGED 1 ${A}`]);
  contents.stop();
  expect(core.takeEvents()).toEqual(['TITLE_CHANGED 1', `LOADED 1 ${A}`]);
});

test('a link that leads to no page gives no event, and leaves the page loaded', async () => {
  const core = await startCore();
  const { page, contents } = await core.open();
  contents.request(A);
  contents.stop();
  expect([core.takeEvents(), page.status]).toEqual([[], { is: 'loaded' }]);
});

test('retries give LOAD_FAILED only for another cause, but a load that was asked for always does', async () => {
  const core = await startCore();
  const { page, contents } = await core.request();
  contents.fail();
  for (const status of [0, 0, 503, 503, 404, 404]) {
    page.retry();
    if (status) contents.serve(status);
    else contents.fail();
  }
  page.reload();
  contents.serve(404);
  expect(core.takeEvents(/LOAD/)).toEqual(
    ['ERR_CONNECTION_REFUSED', 'HTTP 503', 'HTTP 404', 'HTTP 404'].map(
      (cause) => `LOAD_FAILED 1 ${HOME} ${cause}`,
    ),
  );
});

test('a page that is unloaded to save memory gives no event', async () => {
  const core = await startCore();
  const { page } = await core.open();
  page.endProcess('memory is low', 'unloaded');
  await pass();
  expect([core.takeEvents(), page.state.kind]).toEqual([[], 'unloaded']);
});

test('a flood of titles is cut short, and ends in the last', async () => {
  const core = await startCore();
  const { contents } = await core.open();
  for (let count = 1; count <= 1000; count++) contents.setTitle(String(count));
  await pass(1000);
  const events = core.takeEvents();
  expect([events.length, events.at(-1)]).toEqual([31, 'TITLE_CHANGED 1 1000']);
});
