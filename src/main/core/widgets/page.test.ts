import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FakeContents } from '../../testing/fake-contents.ts';
import { HOME, startCore } from '../../testing/test-core.ts';
import { pass, useFakeTime } from '../../testing/time-and-log.ts';
import { Page } from './page.ts';

const [A, B] = [`${HOME}a`, `${HOME}b`];
const failure = (cause) => ({ code: 'ERR_SYSTEM_ERROR', message: expect.stringMatching(cause) });

test('isLoaded speaks of the last URL asked for, until all of that page has come', async () => {
  const core = await startCore();
  const { id, contents, placed } = await core.request();
  const code = async () => (await core.call('isLoaded', { id })).code;
  expect(await code()).toBe('INF_NOT_FINALIZED');
  await core.call('setURL', { id, url: A });
  contents.emit('did-fail-load', {}, -3, 'ERR_ABORTED', HOME, true);
  expect([await code(), placed().url]).toEqual(['INF_NOT_FINALIZED', A]);
  contents.commit();
  expect(await code()).toBe('INF_NOT_FINALIZED');
  contents.stop();
  await pass();
  expect(await code()).toBe('SUCCESS');
});

test.each([
  ['a refused connection', (contents) => contents.fail(), /CONNECTION_REFUSED/],
  ['a missing file', (contents) => contents.fail('ERR_FILE_NOT_FOUND'), /FILE_NOT_FOUND/],
  ['an error without a name', (contents) => contents.fail(''), /broke off \(error -102\)/],
  ['an empty answer', (contents) => contents.stop(), /no page to show/],
  ['an HTTP error', (contents) => contents.serve(404), /HTTP 404/],
  ['a crash', (contents) => contents.crash(), /process ended \(killed\)/],
])('%s gives its cause until a reload works', async (_name, end, cause) => {
  const core = await startCore();
  const { id, contents, placed } = await core.open();
  await core.call('setURL', { id, url: A });
  end(contents);
  expect(await core.call('isLoaded', { id })).toEqual(failure(cause));
  expect(placed().url).toBe(A);

  await core.call('reload', { id });
  expect(contents.requests).toEqual([HOME, A, A]);
  contents.serve();
  await pass();
  expect(await core.call('isLoaded', { id })).toEqual({ code: 'SUCCESS' });
});

test('a link that gives no page leaves the old one loaded, with no event', async () => {
  const core = await startCore();
  const { id, page, contents } = await core.open();
  page.follow(A);
  contents.stop();
  await pass();
  expect(await core.call('isLoaded', { id })).toEqual({ code: 'SUCCESS' });
  expect([page.url, contents.requests, core.takeEvents()]).toEqual([HOME, [HOME, A], []]);
});

test("a frame's failure is not the page's", async () => {
  const { page, contents } = await (await startCore()).request();
  contents.commit();
  contents.emit('did-fail-load', {}, -102, 'ERR_CONNECTION_REFUSED', A, false);
  contents.stop();
  expect([page.status, page.url]).toEqual([{ is: 'loaded' }, HOME]);
});

test('a page has failed until a new try gets further, and tries add nothing to its history', async () => {
  const { page, contents } = await (await startCore()).request();
  contents.fail();
  page.retry();
  expect([page.state.is, page.status.cause]).toEqual(['loading', 'ERR_CONNECTION_REFUSED']);
  contents.serve(503);
  page.retry();
  contents.commit();
  expect(page.status).toEqual({ is: 'loading' });
  expect(contents.history).toEqual([HOME]);
});

test('a stop that comes while the next page is on its way in settles nothing', async () => {
  const { page, contents } = await (await startCore()).request();
  contents.commit();
  page.load(A);
  contents.emit('did-stop-loading');
  await pass();
  expect(page.state).toEqual({ is: 'loading' });
  contents.serve();
  await pass();
  expect(page.state).toEqual({ is: 'loaded' });
});

test('a load that the viewer stops has failed, and the widget is back at its old URL', async () => {
  const core = await startCore();
  const { id, page, placed } = await core.open();
  await core.call('setURL', { id, url: A });
  page.stop();
  expect([page.state.cause, placed().url]).toEqual(['the viewer stopped it', HOME]);
});

test('the history starts at the first page, and goes no further than its ends', async () => {
  const core = await startCore();
  const { id, page, contents } = await core.open();
  expect((await core.call('goBack', { id })).message).toMatch(/no earlier page/);
  page.load(A);
  contents.serve();
  expect(await core.call('goForward', { id })).toMatchObject({ code: 'INF_IGNORED' });
  for (const [name, url] of [
    ['goBack', HOME],
    ['goForward', A],
  ]) {
    expect(await core.call(name, { id })).toEqual({ code: 'SUCCESS' });
    contents.serve();
    expect(page.url).toBe(url);
  }
});

test('an erased history also loses the page that was showing, once that is left', async () => {
  const { page, contents } = await (await startCore()).open();
  page.eraseHistory();
  for (const url of [A, B]) {
    page.load(url);
    contents.serve();
  }
  expect(contents.history).toEqual([A, B]);
});

test("a retry keeps the URL's password, which the page is not loaded with", async () => {
  const url = HOME.replace('//', '//me:secret@');
  const { page, contents } = await (await startCore()).request({ url });
  contents.serve(503, HOME);
  page.retry();
  expect(contents.requests).toEqual([HOME, HOME]);
  const answers: string[][] = [];
  const challenge = (asker: string, firstAuthAttempt: boolean, isProxy = false) => {
    const request = { url: asker, firstAuthAttempt };
    contents.emit('login', { preventDefault() {} }, request, { isProxy }, (...login) =>
      answers.push(login),
    );
  };
  challenge('https://other.test/', true);
  challenge(HOME, true, true);
  for (const isFirst of [false, false, true]) challenge(HOME, isFirst);
  expect(answers).toEqual([['me', 'secret'], [], []]);
});

test('a load takes the place of one that a new window is waiting to start', async () => {
  const contents = new FakeContents();
  const page = new Page(contents, HOME);
  const waiting = page.loadAfter(Promise.resolve(), HOME);
  expect([page.state.is, page.url]).toEqual(['loading', HOME]);
  page.load(A);
  await waiting;
  expect(contents.requests).toEqual([A]);
});

test('whatever came before, loads that replace each other settle once, as the last one ends', async () => {
  useFakeTime();
  const ENDS = { serve: 'loaded', fail: 'failed', stop: 'failed', crash: 'failed' };
  const round = fc.record({
    replaced: fc.array(fc.boolean(), { maxLength: 3 }),
    end: fc.constantFrom(...Object.keys(ENDS)),
  });
  const property = fc.asyncProperty(fc.array(round), async (rounds) => {
    const contents = new FakeContents();
    const page = new Page(contents, HOME);
    const settled = [];
    page.on('settled', (shouldEmit) => settled.push([page.state.is, page.url, shouldEmit]));
    for (const [index, { replaced, end }] of rounds.entries()) {
      for (const hasCommitted of replaced) {
        page.load(A);
        if (hasCommitted) contents.commit();
      }
      page.load(B + index);
      contents[end]();
      await pass();
      expect(settled.splice(0)).toEqual([[ENDS[end], B + index, true]]);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test('a load that a crash cuts off is not taken for loaded, though the crash is reported later', async () => {
  const { page, contents } = await (await startCore()).request();
  const outcomes = [];
  page.on('settled', () => outcomes.push(page.state.kind ?? page.state.is));
  for (let round = 0; round < 2; round++) {
    contents.commit();
    contents.crash({ stopsFirst: true });
    page.reload();
  }
  contents.serve();
  await pass();
  expect(outcomes).toEqual(['crashed', 'crashed', 'loaded']);
});
