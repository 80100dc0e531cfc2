import { expect, test, vi } from 'vitest';
import { startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';
import { watchForStalls } from './stall-watch.ts';

vi.mock('node:timers/promises', () => import('../../testing/timers.ts'));

/** A page whose server has answered, and which shows nothing yet. */
async function halfLoaded(hasDialog = () => false) {
  const { widget, page, contents } = await (await startCore()).request();
  watchForStalls(widget, 2000, hasDialog);
  contents.isBlank = true;
  contents.commit();

  async function receiveFor(seconds: number, type: string) {
    for (let requestId = 0; requestId < seconds; requestId++) {
      contents.debugger.emit('message', {}, 'Network.requestWillBeSent', { requestId, type });
      contents.debugger.emit('message', {}, 'Network.dataReceived', { requestId });
      await pass(1000);
    }
  }
  return { page, contents, receiveFor };
}

test('a load that shows nothing is given up once its server has been quiet for the timeout', async () => {
  const { page, contents } = await halfLoaded();
  await pass(500 + 1999);
  expect(page.state.is).toBe('loading');
  await pass(1);
  expect(page.state).toMatchObject({
    kind: 'unreachable',
    cause: 'it showed nothing, and the server sent nothing for 2000 ms',
  });
  expect(contents.commands('Network.disable')).toHaveLength(1);
});

test.each([
  ['Document', 'loading'],
  ['Script', 'loading'],
  ['XHR', 'failed'],
  ['Fetch', 'failed'],
  ['EventSource', 'failed'],
  ['Ping', 'failed'],
])('with data of the type %s trickling in, it is %s', async (type, state) => {
  const { page, receiveFor } = await halfLoaded();
  await receiveFor(10, type);
  expect(page.state.is).toBe(state);
});

test.each([0, 1500])('a page that shows something after %i ms may take its time', async (ms) => {
  const { page, contents } = await halfLoaded();
  await pass(ms);
  contents.isBlank = false;
  await pass(60_000);
  expect(page.state.is).toBe('loading');
});

test('a page that has no frame to capture shows nothing', async () => {
  const { page, contents } = await halfLoaded();
  contents.capturePage = () => new Promise(() => undefined);
  await pass(5000);
  expect(page.state.is).toBe('failed');
});

test('a dialog is no stall', async () => {
  const { page } = await halfLoaded(() => true);
  await pass(60_000);
  expect(page.state.is).toBe('loading');
});

test('a load that ends soon costs no DevTools command', async () => {
  const { page, contents } = await halfLoaded();
  await pass(499);
  contents.stop();
  await pass(60_000);
  expect([page.state.is, contents.commands('Network.enable')]).toEqual(['loaded', []]);
});
