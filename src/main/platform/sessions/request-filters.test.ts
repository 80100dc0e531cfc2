import { expect, test, vi } from 'vitest';
import { captureLog } from '../../testing/time-and-log.ts';
import { RequestFilters } from './request-filters.ts';

function createFilters() {
  const webRequest = { onBeforeRequest: vi.fn(), onHeadersReceived: vi.fn() };
  // Electron keeps only the last listener.
  const filterOf = (event) => webRequest[event].mock.lastCall[0];
  const emit = (event, details) =>
    new Promise((answer) => webRequest[event].mock.lastCall[1](details, answer));
  return { filters: new RequestFilters(webRequest), filterOf, emit };
}

test('a request needs the consent of every guard', async () => {
  const { filters, emit } = createFilters();
  filters.addGuard({ allows: ({ url }) => url !== 'a' });
  filters.addGuard({ allows: async ({ url }) => url !== 'b' });
  const answers = await Promise.all([...'abc'].map((url) => emit('onBeforeRequest', { url })));
  expect(answers.map(({ cancel }) => cancel)).toEqual([true, true, false]);
});

test('a guard that fails refuses the request, and is logged', async () => {
  const { filters, emit } = createFilters();
  const logged = captureLog();
  filters.addGuard({ allows: () => Promise.reject(new Error('broken')) });
  expect(await emit('onBeforeRequest', {})).toEqual({ cancel: true });
  expect(logged).toEqual([expect.stringMatching(/error: .*broken/)]);
});

test('Chromium is asked only for the types of request that some guard needs', () => {
  const { filters, filterOf } = createFilters();
  for (const types of [['mainFrame'], ['script']]) filters.addGuard({ types });
  expect(filterOf('onBeforeRequest').types).toEqual(['mainFrame', 'script']);
  filters.addGuard({});
  filters.addGuard({ types: ['image'] });
  expect(filterOf('onBeforeRequest')).toEqual({ urls: ['<all_urls>'] });
});

test("rewriters see each other's headers, and the listener goes with the last", async () => {
  const { filters, filterOf, emit } = createFilters();
  const adding = (name) => ({
    urls: name,
    rewrite: ({ responseHeaders }) => ({ ...responseHeaders, [name]: [] }),
  });
  const removeIdle = filters.addRewriter({ urls: 'idle', rewrite: () => undefined });
  const removers = ['a', 'b'].map((name) => filters.addRewriter(adding(name)));
  const respond = () => emit('onHeadersReceived', { responseHeaders: { own: [] } });
  expect(filterOf('onHeadersReceived')).toEqual({ urls: ['idle', 'a', 'b'] });
  expect(await respond()).toEqual({ responseHeaders: { own: [], a: [], b: [] } });

  for (const remove of removers) remove();
  expect(await respond()).toEqual({});
  removeIdle();
  expect(filterOf('onHeadersReceived')).toBeNull();
});

test('a rewriter gets only its types, though another makes Chromium report all', async () => {
  const { filters, filterOf, emit } = createFilters();
  filters.addRewriter({ urls: 'a', types: ['subFrame'], rewrite: () => ({ a: [] }) });
  expect(filterOf('onHeadersReceived')).toEqual({ urls: ['a'], types: ['subFrame'] });
  filters.addRewriter({ urls: 'b', rewrite: () => undefined });
  expect(filterOf('onHeadersReceived')).toEqual({ urls: ['a', 'b'] });
  expect(await emit('onHeadersReceived', { resourceType: 'image' })).toEqual({});
  expect(await emit('onHeadersReceived', { resourceType: 'subFrame' })).toEqual({
    responseHeaders: { a: [] },
  });
});
